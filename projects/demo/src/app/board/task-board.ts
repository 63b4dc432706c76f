import { HttpClient } from '@angular/common/http';
import { ChangeDetectionStrategy, Component, inject, signal } from '@angular/core';
import type { Board, Task } from 'demo-api/board/model';
import { ApiPolling, injectPoll } from 'ngx-cadence';
import type { Observable } from 'rxjs';
import { webSocket } from 'rxjs/webSocket';
import { explain } from '../ui/explain';
import { Icon } from '../ui/icon';
import { PollBadge } from '../ui/poll-badge';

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
    retry: { maxDelay: 8000 },
    acrossTabs: true,
    push: webSocket<Board>(`${location.origin.replace('http', 'ws')}/api/board/push`),
  });
  protected readonly problem = signal('');

  protected add(field: HTMLInputElement): void {
    const title = field.value;
    field.value = '';
    // A title that was not saved goes back into the field.
    this.save(this.http.post('/api/board/tasks', { title }), () => (field.value ||= title));
  }

  protected toggle(task: Task): void {
    this.save(this.http.patch(`/api/board/tasks/${task.id}`, { done: !task.done }));
  }

  protected remove(task: Task): void {
    this.save(this.http.delete(`/api/board/tasks/${task.id}`));
  }

  protected cutSocket(cut: boolean): void {
    this.save(this.http.put('/api/board/push', { cut }));
  }

  /** Goes around `mutate`, so the page learns of it only as it would of another user's edit. */
  protected addFromElsewhere(): void {
    const title = `Added elsewhere at ${new Date().toLocaleTimeString()}`;
    this.send(this.http.post('/api/board/tasks', { title }));
  }

  /** No tab polls while the change runs, and all are refreshed after it. */
  private save(change: Observable<unknown>, onFailure?: () => void): void {
    this.send(this.polling.mutate('board', change), onFailure);
  }

  /** Not tied to the component: a save should finish even if the user leaves the page. */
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
