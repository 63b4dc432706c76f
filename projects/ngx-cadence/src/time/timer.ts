import { asyncScheduler, Observable, Subscription } from 'rxjs';

/** Browsers keep a delay in 32 bits and fire a longer one at once. */
const LONGEST_DELAY = 2 ** 31 - 1;

/** The time in ms, from RxJS's scheduler so that fake clocks move it. */
export function now(): number {
  return asyncScheduler.now();
}

/** The ms since an earlier `now()`. It is 0, not negative, if the system clock was set back. */
export function since(time: number): number {
  return Math.max(0, now() - time);
}

/** Calls back once after a wait of any length, in the caller's zone. `Infinity` sets no timer. */
export function startTimer(wait: number, callback: () => void): Subscription {
  if (wait === Infinity) {
    return new Subscription();
  }
  let left = wait;
  return asyncScheduler.schedule(
    function (): void {
      left -= LONGEST_DELAY;
      if (left > 0) {
        this.schedule(undefined, Math.min(left, LONGEST_DELAY));
      } else {
        // RxJS leaves a finished action open, and a Subscription that it was added to would keep it.
        this.unsubscribe();
        callback();
      }
    },
    Math.min(left, LONGEST_DELAY),
  );
}

/** RxJS's `timer`, for a wait of any length. */
export function after(wait: number): Observable<void> {
  return new Observable<void>((subscriber) =>
    startTimer(wait, () => {
      subscriber.next();
      subscriber.complete();
    }),
  );
}
