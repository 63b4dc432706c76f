import { HttpClient } from '@angular/common/http';
import { ChangeDetectionStrategy, Component, inject, signal } from '@angular/core';
import type { Board, Task } from 'demo-api/board/model';
import { ApiPolling, injectPoll } from 'ngx-cadence';
import type { Observable } from 'rxjs';
import { webSocket } from 'rxjs/webSocket';
import { explain } from '../ui/explain';
import { Icon } from '../ui/icon';
import { IMPATIENT } from '../ui/impatient';
import { PollBadge } from '../ui/poll-badge';

/** A mutation that hung would pause the poll, and show its optimistic update, for ever. */
const WITH_TIMEOUT = { timeout: IMPATIENT.timeout };

@Component({
  selector: 'demo-task-board',
  imports: [Icon, PollBadge],
  templateUrl: './task-board.html',
  styleUrl: './task-board.css',
  changeDetection: ChangeDetectionStrategy.OnPush,
})
export class TaskBoard {
  private readonly http = inject(HttpClient);
  private readonly polling = inject(ApiPolling);

  protected readonly board = injectPoll<Board>(() => '/api/board', {
    // In an app with accounts, the key would hold the user's id.
    key: 'board',
    interval: 3000,
    acrossTabs: true,
    push: webSocket<Board>(`${location.origin.replace('http', 'ws')}/api/board/push`),
    ...IMPATIENT,
  });
  protected readonly problem = signal('');

  protected toggle({ id, done }: Task): void {
    const change = { done: !done };
    this.mutate(this.http.patch(`/api/board/tasks/${id}`, change, WITH_TIMEOUT), (tasks) =>
      tasks.map((task) => (task.id === id ? { ...task, ...change } : task)),
    );
  }

  protected remove({ id }: Task): void {
    this.mutate(this.http.delete(`/api/board/tasks/${id}`, WITH_TIMEOUT), (tasks) =>
      tasks.filter((task) => task.id !== id),
    );
  }

  /** The update shows at once, and is taken back if the mutation fails. No tab polls in between. */
  private mutate(change: Observable<unknown>, update: (tasks: readonly Task[]) => Task[]): void {
    const optimistic = (board: Board): Board => ({ ...board, tasks: update(board.tasks) });
    this.send(this.polling.mutate('board', change, { optimistic }));
  }

  /** A new task waits for the server, which gives it its id. */
  protected add(field: HTMLInputElement): void {
    const title = field.value;
    const change = this.http.post('/api/board/tasks', { title }, WITH_TIMEOUT);
    field.value = '';
    // A title that was not saved goes back into the field.
    this.send(this.polling.mutate('board', change), () => (field.value ||= title));
  }

  protected cutSocket(cut: boolean): void {
    this.send(this.polling.mutate('board', this.http.put('/api/board/push', { cut })));
  }

  /** Goes around `mutate`, so the page learns of it only as it would of another user's edit. */
  protected addFromElsewhere(): void {
    const title = `Added elsewhere at ${new Date().toLocaleTimeString()}`;
    this.send(this.http.post('/api/board/tasks', { title }, WITH_TIMEOUT));
  }

  /** Not tied to the component: a mutation should finish even if the user leaves the page. */
  private send(request: Observable<unknown>, onFailure?: () => void): void {
    this.problem.set('');
    request.subscribe({
      error: (error: unknown) => {
        this.problem.set(`Not saved. ${explain(error)}`);
        onFailure?.();
      },
    });
  }
}
