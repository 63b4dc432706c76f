import { computed, inject, Injectable, NgZone, Signal } from '@angular/core';
import { toSignal } from '@angular/core/rxjs-interop';
import { asyncScheduler, interval } from 'rxjs';

const TICK = 250;

/** The open panel's one timer. It runs outside the zone, so the app still becomes stable. */
@Injectable()
export class Clock {
  readonly #ticks = inject(NgZone).runOutsideAngular(() => toSignal(interval(TICK)));

  /** The time, read anew on each tick and whenever `subject` changes, so it is never older. */
  timeFor(subject: Signal<unknown>): Signal<number> {
    return computed(() => {
      this.#ticks();
      subject();
      return asyncScheduler.now();
    });
  }
}
