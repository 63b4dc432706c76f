import { ChangeDetectionStrategy, Component } from '@angular/core';
import { FaultSwitch } from '../ui/fault-switch';
import { SourceView } from '../ui/source-view';
import { TaskBoard } from './task-board';
import template from './task-board.html?raw' with { loader: 'text' };
import board from './task-board.ts?raw' with { loader: 'text' };

@Component({
  selector: 'demo-optimistic-updates-page',
  imports: [FaultSwitch, TaskBoard, SourceView],
  template: `
    <header>
      <h1>Optimistic updates</h1>
      <p class="lead">
        A list that is polled while you edit it. A tick shows at once, and is taken back if the
        server refuses it. Open more tabs: one polls for all of them. A WebSocket brings changes at
        once, and polling covers for it when it is cut.
      </p>
    </header>
    <demo-task-board />
    <section class="card" aria-labelledby="faults">
      <h2 id="faults">Break the server</h2>
      <demo-fault-switch api="/api/board" [notes]="notes" />
    </section>
    <demo-source [files]="files" />
  `,
  host: { class: 'page' },
  changeDetection: ChangeDetectionStrategy.OnPush,
})
export class OptimisticUpdatesPage {
  protected readonly notes = {
    slow: 'A tick shows at once all the same.',
    error: 'A tick is taken back.',
    'rate-limit': 'A tick is taken back.',
    hang: 'A tick is taken back after 4 s.',
    outage: 'A tick is taken back.',
  };
  protected readonly files = { 'task-board.ts': board, 'task-board.html': template };
}
