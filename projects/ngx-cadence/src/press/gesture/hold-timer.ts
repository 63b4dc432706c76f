import { Subscription } from 'rxjs';
import { now, since, startTimer } from '../../time/timer';

/** A run of waits, one after another, and the time that they have taken. */
export class Pacer {
  /** The ms from the start to the end of the latest wait. */
  elapsed = 0;
  #mark = now();
  #lag = 0;
  #timer?: Subscription;

  /** The ms from the start until now. */
  read(): number {
    return this.elapsed + since(this.#mark);
  }

  wait(ms: number, callback: () => void): void {
    // A little lateness is made up, so that the pace does not drift. More would come as a burst.
    const wait = this.#lag < ms / 4 ? ms - this.#lag : ms;
    this.#timer = startTimer(wait, () => {
      // The wait has passed even if `Date` disagrees: it may be set back, or left out of a fake clock.
      const passed = Math.max(wait, since(this.#mark));
      this.#mark = now();
      this.#lag = passed - wait;
      this.elapsed += passed;
      callback();
    });
  }

  stop(): void {
    this.#timer?.unsubscribe();
  }
}
