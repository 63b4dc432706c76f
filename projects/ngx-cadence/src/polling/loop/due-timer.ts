import { now, since } from '../../time/timer';
import { WakefulTimer } from '../../time/wakeful-timer';

/**
 * Times a wait whose length may change. It trusts both a timer, which a change of the system clock
 * cannot stall, and the clock, which goes on while a laptop sleeps.
 */
export class DueTimer {
  readonly #onDue: () => void;
  #start: number;
  #wait: number | undefined;
  #waited = 0;
  #dueAt: number | undefined;
  #timer: WakefulTimer | undefined;

  constructor(start: number, onDue: () => void) {
    this.#start = start;
    this.#onDue = onDue;
  }

  /** When the running timer will fire. */
  get dueAt(): number | undefined {
    return this.#dueAt;
  }

  /** The ms that are known to have passed since the start. */
  get waited(): number {
    return this.#waited;
  }

  /** Counts from a new time. */
  restart(start: number): void {
    this.set(undefined);
    this.#start = start;
    // Less than any wait, so that even a wait of 0 takes a timer and a loop cannot spin.
    this.#waited = -1;
  }

  /** Counts the time that has passed by the clock. */
  catchUp(): void {
    this.#waited = Math.max(this.#waited, since(this.#start));
  }

  /** Calls back `wait` ms after the start, or not at all. */
  set(wait: number | undefined): void {
    if (wait === this.#wait) {
      return;
    }
    this.#timer?.stop();
    this.#timer = this.#dueAt = undefined;
    this.#wait = wait;
    if (wait !== undefined && wait < Infinity) {
      const left = Math.max(0, wait - Math.max(this.#waited, since(this.#start)));
      this.#dueAt = now() + left;
      this.#timer = new WakefulTimer(left, () => {
        this.#waited = wait;
        this.#onDue();
      });
    }
  }
}
