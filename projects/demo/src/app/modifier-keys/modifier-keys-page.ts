import { ChangeDetectionStrategy, Component } from '@angular/core';
import { SourceView } from '../ui/source-view';
import { Calendar } from './calendar';
import template from './calendar.html?raw' with { loader: 'text' };
import calendar from './calendar.ts?raw' with { loader: 'text' };
import month from './month.ts?raw' with { loader: 'text' };

@Component({
  selector: 'demo-modifier-keys-page',
  imports: [Calendar, SourceView],
  template: `
    <header>
      <h1>Modifier keys</h1>
      <p class="lead">
        Hold an arrow to run through the months. Press <kbd>Shift</kbd> at any moment of the hold to
        go by years, at a slower pace, and let go of it to return to months.
      </p>
    </header>
    <demo-calendar />
    <demo-source [files]="files" />
  `,
  styles: `
    demo-calendar {
      max-width: 26rem;
    }
  `,
  host: { class: 'page' },
  changeDetection: ChangeDetectionStrategy.OnPush,
})
export class ModifierKeysPage {
  protected readonly files = {
    'calendar.html': template,
    'calendar.ts': calendar,
    'month.ts': month,
  };
}
