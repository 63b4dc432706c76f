import { ChangeDetectionStrategy, Component, inject } from '@angular/core';
import { SourceView } from '../ui/source-view';
import { Announcer } from './announcer';
import { HoldToDelete } from './hold-to-delete';
import deleteStyles from './hold-to-delete.css?raw' with { loader: 'text' };
import deleteTemplate from './hold-to-delete.html?raw' with { loader: 'text' };
import deleteClass from './hold-to-delete.ts?raw' with { loader: 'text' };
import { NumberField } from './number-field';
import fieldTemplate from './number-field.html?raw' with { loader: 'text' };
import fieldClass from './number-field.ts?raw' with { loader: 'text' };
import { TapOrHold } from './tap-or-hold';
import tapOrHold from './tap-or-hold.ts?raw' with { loader: 'text' };

@Component({
  selector: 'demo-hold-to-confirm-page',
  imports: [HoldToDelete, NumberField, TapOrHold, SourceView],
  template: `
    <header>
      <h1>Hold to confirm</h1>
      <p class="lead">
        A long press in place of an “Are you sure?”. Nothing here needs a steady hand: a tap, a
        click or a screen reader reaches the same result without holding.
      </p>
    </header>
    <div class="columns">
      <demo-hold-to-delete />
      <div class="page"><demo-tap-or-hold /><demo-number-field /></div>
    </div>
    <p class="visually-hidden" role="status">{{ announcer.message() }}</p>
    <demo-source [files]="files" />
  `,
  providers: [Announcer],
  host: { class: 'page' },
  changeDetection: ChangeDetectionStrategy.OnPush,
})
export class HoldToConfirmPage {
  protected readonly announcer = inject(Announcer);
  protected readonly files = {
    'hold-to-delete.html': deleteTemplate,
    'hold-to-delete.ts': deleteClass,
    'hold-to-delete.css': deleteStyles,
    'tap-or-hold.ts': tapOrHold,
    'number-field.html': fieldTemplate,
    'number-field.ts': fieldClass,
  };
}
