import { ChangeDetectionStrategy, Component } from '@angular/core';
import template from './volume-control.html?raw' with { loader: 'text' };
import control from './volume-control.ts?raw' with { loader: 'text' };
import ngModule from './volume-module.ts?raw' with { loader: 'text' };

@Component({
  selector: 'demo-hold-to-repeat-page',
  standalone: false,
  template: `
    <header>
      <h1>Hold to repeat</h1>
      <p class="lead">
        Hold a button with the mouse, a finger, <kbd>Space</kbd> or <kbd>Enter</kbd>. Both controls
        repeat at the same pace, but one takes larger steps the longer you hold.
      </p>
    </header>
    <div class="columns">
      <demo-volume-control name="Linear" acceleration="linear" />
      <demo-volume-control name="Exponential" acceleration="exponential" />
    </div>
    <demo-source [files]="files" />
  `,
  host: { class: 'page' },
  changeDetection: ChangeDetectionStrategy.OnPush,
})
export class HoldToRepeatPage {
  protected readonly files = {
    'volume-control.html': template,
    'volume-control.ts': control,
    'volume-module.ts': ngModule,
  };
}
