import { computed, inject, Injectable, NgZone, Signal } from '@angular/core';
import { toSignal } from '@angular/core/rxjs-interop';
import { asyncScheduler, interval } from 'rxjs';

const TICK_INTERVAL = 250;

/** The open panel's one timer. It runs outside the zone, so the app still becomes stable. */
@Injectable()
export class Clock {
  readonly #ticks = inject(NgZone).runOutsideAngular(() => toSignal(interval(TICK_INTERVAL)));

  /**
   * The current time. It is read on each tick, and also when `shown` changes, since an event in
   * `shown` could otherwise seem to lie in the future.
   */
  timeFor(shown: Signal<unknown>): Signal<number> {
    return computed(() => {
      this.#ticks();
      shown();
      return asyncScheduler.now();
    });
  }
}
