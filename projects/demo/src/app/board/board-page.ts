import { ChangeDetectionStrategy, Component } from '@angular/core';
import { SourceView } from '../ui/source-view';
import { TaskBoard } from './task-board';
import template from './task-board.html?raw' with { loader: 'text' };
import board from './task-board.ts?raw' with { loader: 'text' };

@Component({
  selector: 'demo-board-page',
  imports: [TaskBoard, SourceView],
  template: `
    <header>
      <h1>Board</h1>
      <p class="lead">
        A list that is polled while you edit it. Open it in more tabs: one polls for all of them, so
        the server is asked no more often. A WebSocket brings changes at once, and polling covers
        for it when it is cut.
      </p>
    </header>
    <demo-task-board /><demo-source [files]="files" />
  `,
  host: { class: 'page' },
  changeDetection: ChangeDetectionStrategy.OnPush,
})
export class BoardPage {
  protected readonly files = { 'task-board.ts': board, 'task-board.html': template };
}
