import type { Subscription } from 'rxjs';
import { now, startTimer } from './timer';

/** How often a long wait looks at the clock. */
const CHECK_EVERY = 8000;

/** A timer that is later than this was held up by a sleep or a freeze, and not by other work. */
const MAX_LATENESS = 1000;

/** A stretch of time in which the page did not run. */
export interface Sleep {
  /** A moment within it, so that whatever happened later happened after the page woke. */
  readonly at: number;
  /** The least that it lasted, in ms. */
  readonly length: number;
}

/**
 * A timer that notices when the page did not run. A browser's timers may stand still while a laptop
 * sleeps, with no event to tell of it, so this one also calls back once the clock says it is due.
 */
export class WakefulTimer {
  readonly #callback: () => void;
  /** What is left of the wait after the running timer. */
  #left = 0;
  #expectedAt = Infinity;
  #sleep: Sleep | undefined;
  #timer: Subscription | undefined;

  /** A wait of `Infinity` sets no timer. */
  constructor(wait: number, callback: () => void) {
    this.#callback = callback;
    if (wait < Infinity) {
      this.#wait(wait);
    }
  }

  /** The latest sleep that has held this timer up, if any has. */
  get sleep(): Sleep | undefined {
    const length = now() - this.#expectedAt;
    return length > MAX_LATENESS ? { at: this.#expectedAt, length } : this.#sleep;
  }

  stop(): void {
    this.#timer?.unsubscribe();
  }

  #wait(ms: number): void {
    const next = Math.min(ms, CHECK_EVERY);
    this.#left = ms - next;
    this.#expectedAt = now() + next;
    this.#timer = startTimer(next, () => this.#check());
  }

  #check(): void {
    this.#sleep = this.sleep;
    // The lateness is negative if the system clock was set back, which must not lengthen the wait.
    const left = this.#left - Math.max(0, now() - this.#expectedAt);
    this.#expectedAt = Infinity;
    if (left > 0) {
      this.#wait(left);
    } else {
      this.#callback();
    }
  }
}
