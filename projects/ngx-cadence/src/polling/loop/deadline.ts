import type { Subscription } from 'rxjs';
import { startTimer } from '../../time/timer';
import { WakefulTimer } from '../../time/wakeful-timer';
import type { Outcome } from './outcome';

/** What a deadline tells its subscriber. */
export interface DeadlineListener {
  /** `wantsLastAttempt` has become true. */
  changed(): void;
  deadlinePassed(): void;
}

/**
 * A subscriber's `deadline`. If it passes in a sleep, the job may have finished in the meantime, so
 * the deadline waits for the outcome of one request that was sent after the page woke.
 */
export class Deadline {
  readonly #listener: DeadlineListener;
  readonly #timer: WakefulTimer;
  #lastSentAt = -Infinity;
  /** Ends the wait for the last attempt, which a pause or the server may put off for long. */
  #graceTimer: Subscription | undefined;

  /** `timeout` is that of one attempt. */
  constructor(ms: number, timeout: number, listener: DeadlineListener) {
    this.#listener = listener;
    this.#timer = new WakefulTimer(ms, () => {
      if (this.#hasAskedSinceSleep()) {
        listener.deadlinePassed();
      } else {
        // A request from before the sleep may have to end before the last one can go.
        this.#graceTimer = startTimer(2 * timeout, () => listener.deadlinePassed());
        listener.changed();
      }
    });
  }

  get wantsLastAttempt(): boolean {
    return !!this.#graceTimer;
  }

  attemptEnded({ sentAt, at }: Outcome): void {
    this.#lastSentAt = sentAt ?? at;
    if (this.wantsLastAttempt && this.#hasAskedSinceSleep()) {
      this.#listener.deadlinePassed();
    }
  }

  stop(): void {
    this.#timer.stop();
    this.#graceTimer?.unsubscribe();
  }

  #hasAskedSinceSleep(): boolean {
    const { sleep } = this.#timer;
    return !sleep || this.#lastSentAt > sleep.at;
  }
}
