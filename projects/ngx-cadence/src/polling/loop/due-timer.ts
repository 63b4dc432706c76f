import type { Subscription } from 'rxjs';
import { now, since, startTimer } from '../../time/timer';

/**
 * Tells whether a wait, whose length may change, is over. It trusts a timer, which a change of the
 * system clock cannot stall, and on request the clock, which goes on while a laptop sleeps.
 */
export class DueTimer {
  /** When the running timer will fire. */
  dueAt: number | undefined;
  readonly #onDue: () => void;
  #start: number;
  #waited = 0;
  #wait: number | undefined;
  #timer: Subscription | undefined;

  constructor(start: number, onDue: () => void) {
    this.#start = start;
    this.#onDue = onDue;
  }

  /** Counts from a new time. Even a wait of 0 then takes a timer, so a loop cannot spin. */
  restart(start: number): void {
    this.stop();
    this.#start = start;
    this.#waited = -1;
  }

  /** Counts the time that has passed by the clock. */
  catchUp(): void {
    this.#waited = Math.max(this.#waited, since(this.#start));
  }

  /** Whether `wait` is over. If it is not, `onDue` is called when it is. */
  check(wait: number): boolean {
    if (this.#waited >= wait) {
      this.stop();
      return true;
    }
    if (wait !== this.#wait) {
      this.stop();
      const left = Math.max(0, wait - Math.max(this.#waited, since(this.#start)));
      this.#wait = wait;
      this.dueAt = left < Infinity ? now() + left : undefined;
      this.#timer = startTimer(left, () => {
        this.#waited = wait;
        this.#onDue();
      });
    }
    return false;
  }

  stop(): void {
    this.#timer?.unsubscribe();
    this.#timer = this.#wait = this.dueAt = undefined;
  }
}
