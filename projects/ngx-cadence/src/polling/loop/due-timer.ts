import type { Subscription } from 'rxjs';
import { now, since, startTimer } from '../../time/timer';

/**
 * Times a wait whose length may change. It trusts a timer, which a change of the system clock
 * cannot stall, and on request the clock, which goes on while a laptop sleeps.
 */
export class DueTimer {
  /** When the running timer will fire. */
  dueAt: number | undefined;
  /** The ms that are known to have passed since the start. */
  waited = 0;
  readonly #onDue: () => void;
  #start: number;
  #wait: number | undefined;
  #timer: Subscription | undefined;

  constructor(start: number, onDue: () => void) {
    this.#start = start;
    this.#onDue = onDue;
  }

  /** Counts from a new time. Even a wait of 0 then takes a timer, so a loop cannot spin. */
  restart(start: number): void {
    this.set(undefined);
    this.#start = start;
    this.waited = -1;
  }

  /** Counts the time that has passed by the clock. */
  catchUp(): void {
    this.waited = Math.max(this.waited, since(this.#start));
  }

  /** Calls back `wait` ms after the start, or not at all. */
  set(wait: number | undefined): void {
    if (wait === this.#wait) {
      return;
    }
    this.#timer?.unsubscribe();
    this.#timer = this.dueAt = undefined;
    this.#wait = wait;
    if (wait !== undefined && wait < Infinity) {
      const left = Math.max(0, wait - Math.max(this.waited, since(this.#start)));
      this.dueAt = now() + left;
      this.#timer = startTimer(left, () => {
        this.waited = wait;
        this.#onDue();
      });
    }
  }
}
