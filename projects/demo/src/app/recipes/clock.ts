import { AsyncPipe, DatePipe } from '@angular/common';
import { HttpClient } from '@angular/common/http';
import { ChangeDetectionStrategy, Component, inject } from '@angular/core';
import { retryWithBackoff } from 'ngx-cadence';
import {
  defer,
  ignoreElements,
  map,
  type Observable,
  repeat,
  shareReplay,
  startWith,
  switchMap,
  takeWhile,
  timer,
} from 'rxjs';

/** The time, now and on each whole second. Each wait is worked out anew, so no lateness adds up. */
function seconds(now: () => number): Observable<number> {
  return defer(() => {
    // One reading serves both, or a second that began between two readings would never show.
    const time = now();
    return timer(1000 - (time % 1000)).pipe(ignoreElements(), startWith(time));
  }).pipe(repeat());
}

@Component({
  selector: 'demo-clock',
  imports: [AsyncPipe, DatePipe],
  template: `
    <dl class="facts">
      <div>
        <dt>Server time</dt>
        <dd>{{ (clock | async | date: 'HH:mm:ss') ?? '…' }}</dd>
      </div>
      <div>
        <dt>Seconds left</dt>
        <dd>{{ (countdown | async) ?? '…' }}</dd>
      </div>
    </dl>
    <p class="hint">Both change in the same instant, and are right again after a sleep.</p>
  `,
  changeDetection: ChangeDetectionStrategy.OnPush,
})
export class Clock {
  private readonly ticks = inject(HttpClient)
    .get<{ now: number; deadline: number }>('/api/recipes/time')
    .pipe(
      retryWithBackoff({ count: Infinity }),
      switchMap(({ now, deadline }) => {
        // The user's clock may be wrong, and the deadline is the server's.
        const offset = now - Date.now();
        return seconds(() => Date.now() + offset).pipe(map((time) => ({ time, deadline })));
      }),
      // One timer for all readers. It stops when the last one leaves.
      shareReplay({ bufferSize: 1, refCount: true }),
    );

  protected readonly clock = this.ticks.pipe(map(({ time }) => time));

  protected readonly countdown = this.ticks.pipe(
    map(({ time, deadline }) => Math.max(0, Math.ceil((deadline - time) / 1000))),
    takeWhile((left) => left > 0, true),
  );
}
