import { ChangeDetectionStrategy, Component, inject, signal } from '@angular/core';
import { takeUntilDestroyed } from '@angular/core/rxjs-interop';
import { ApiPolling, provideApiPolling, toResult } from 'ngx-cadence';
import { EMPTY, finalize, type Observable, Subject, switchMap, take, tap } from 'rxjs';
import * as z from 'zod';

const Uptime = z.object({ seconds: z.number() });

const log = signal<string[]>([]);
const note = (line: string): void => log.update((lines) => [...lines.slice(-7), line]);

@Component({
  selector: 'demo-checked-reply',
  // Every poll below this provider reports to the one hook. In an app, it goes in the root.
  providers: [
    provideApiPolling({
      interval: 1000,
      onError: ({ kind, cause, message }) =>
        note(`Logged ${kind}: ${cause instanceof z.ZodError ? z.prettifyError(cause) : message}`),
    }),
  ],
  template: `
    <div class="row">
      <button type="button" class="button" (click)="asked.next('uptime/right')">Right shape</button>
      <button type="button" class="button" (click)="asked.next('uptime/wrong')">Wrong shape</button>
      <button type="button" class="button" (click)="asked.next('nothing')">404</button>
      <button type="button" class="button quiet" (click)="asked.next('')">Stop</button>
    </div>
    <p class="hint">The poll ends after three good values, on a final error, or when stopped.</p>
    <ol class="lines" aria-label="Log" aria-live="polite">
      @for (line of log(); track $index) {
        <li>{{ line }}</li>
      }
    </ol>
  `,
  changeDetection: ChangeDetectionStrategy.OnPush,
})
export class CheckedReply {
  private readonly polling = inject(ApiPolling);
  protected readonly asked = new Subject<string>();
  protected readonly log = log;

  constructor() {
    this.asked
      .pipe(
        switchMap((path) => (path ? this.follow(path) : EMPTY)),
        takeUntilDestroyed(),
      )
      .subscribe();
  }

  private follow(path: string): Observable<unknown> {
    // The schema gives the stream its type. A reply that does not fit is logged and skipped.
    return this.polling.poll(`/api/recipes/${path}`, { parse: Uptime.parse }).pipe(
      take(3),
      tap(({ seconds }) => note(`Up for ${seconds.toFixed(1)} s`)),
      // It runs on completion, on an error, on Stop, and when the page is left.
      finalize(() => note('Cleaned up')),
      toResult(),
    );
  }
}
