import { Subscription } from 'rxjs';
import { now, since, startTimer } from '../../time/timer';

/** Runs the waits of a hold one after another, at a steady pace, and counts the time that they take. */
export class HoldTimer {
  #elapsed = 0;
  #lastTickAt = now();
  /** The ms by which the latest wait ended late. */
  #lateness = 0;
  #timer?: Subscription;

  /** The ms from the start until now. */
  elapsed(): number {
    return this.#elapsed + since(this.#lastTickAt);
  }

  /** Calls back after `ms`, with the ms that have then passed since the start. */
  wait(ms: number, callback: (elapsed: number) => void): void {
    // A little lateness is made up for, so that the pace does not drift. Making up for more would
    // cause a burst of steps.
    const wait = this.#lateness < ms / 4 ? ms - this.#lateness : ms;
    this.#timer = startTimer(wait, () => {
      // The wait has passed even if `Date` disagrees. It may have been set back, or a fake clock
      // may have left it out.
      const passed = Math.max(wait, since(this.#lastTickAt));
      this.#lastTickAt = now();
      this.#lateness = passed - wait;
      this.#elapsed += passed;
      callback(this.#elapsed);
    });
  }

  stop(): void {
    this.#timer?.unsubscribe();
  }
}
