import { ChangeDetectionStrategy, Component } from '@angular/core';
import { SourceView } from '../ui/source-view';
import { JogPad } from './jog-pad';
import template from './jog-pad.html?raw' with { loader: 'text' };
import pad from './jog-pad.ts?raw' with { loader: 'text' };
import { JogTable } from './jog-table';

@Component({
  selector: 'demo-hold-to-run-page',
  imports: [JogPad, JogTable, SourceView],
  template: `
    <header>
      <h1>Hold to run</h1>
      <p class="lead">
        A machine on the server moves while you hold a button. A page that crashes or loses its
        network cannot send a stop, so each step is a heartbeat, and the server stops when they
        cease.
      </p>
    </header>
    <div class="columns"><demo-jog-table /><demo-jog-pad /></div>
    <demo-source [files]="files" />
  `,
  host: { class: 'page' },
  changeDetection: ChangeDetectionStrategy.OnPush,
})
export class HoldToRunPage {
  protected readonly files = { 'jog-pad.html': template, 'jog-pad.ts': pad };
}
