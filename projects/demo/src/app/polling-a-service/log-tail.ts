import { DatePipe } from '@angular/common';
import { ChangeDetectionStrategy, Component, inject, signal } from '@angular/core';
import { KEPT_LINES, type LogLine } from 'demo-api/log/model';
import { injectPoll } from 'ngx-cadence';
import { map } from 'rxjs';
import { explain } from '../ui/explain';
import { IMPATIENT } from '../ui/impatient';
import { PollBadge } from '../ui/poll-badge';
import { LogApi } from './log-api';

@Component({
  selector: 'demo-log-tail',
  imports: [DatePipe, PollBadge],
  templateUrl: './log-tail.html',
  styleUrl: './log-tail.css',
  host: { class: 'card' },
  changeDetection: ChangeDetectionStrategy.OnPush,
})
export class LogTail {
  private readonly api = inject(LogApi);

  // The cursor is the last line that has arrived, so a failed attempt moves nothing.
  // `pollInterceptor` makes the service's request obey the server's Retry-After.
  protected readonly log = injectPoll<LogLine[]>({
    key: 'log',
    loader: (_, previous = []) =>
      this.api
        .linesAfter(previous.at(-1)?.id)
        .pipe(map((lines) => [...previous, ...lines].slice(-KEPT_LINES))),
    interval: 1000,
    ...IMPATIENT,
  });

  protected readonly problem = signal('');
  protected readonly explain = explain;

  protected write(text: string): void {
    this.problem.set('');
    this.api.write(text).subscribe({
      error: (error: unknown) => this.problem.set(`Not written. ${explain(error)}`),
    });
  }
}
