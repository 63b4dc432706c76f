import type { AttemptTimeout } from '../attempt-timeout';
import { outsideAngular } from '../zones';

/**
 * Stops the timeout of a poll's attempt while all of its requests wait in the queue. While any is
 * under way the timeout runs, or a request that hangs would keep its place, and the rest waiting,
 * for ever.
 */
export class QueuedAttempt {
  readonly #timeout: AttemptTimeout;
  readonly #waiting = new Set<object>();
  readonly #running = new Set<object>();
  #resumeTimeout: (() => void) | undefined;

  constructor(timeout: AttemptTimeout) {
    this.#timeout = timeout;
  }

  add(request: object): void {
    this.#waiting.add(request);
    this.#update();
  }

  start(request: object): void {
    this.#waiting.delete(request);
    this.#running.add(request);
    this.#update();
  }

  remove(request: object): void {
    this.#waiting.delete(request);
    this.#running.delete(request);
    this.#update();
  }

  #update(): void {
    if (this.#waiting.size && !this.#running.size) {
      this.#resumeTimeout ??= this.#timeout.suspendTimeout();
    } else {
      // A request of the app's may have freed the slot, and a timer in its zone would keep the app
      // from being stable.
      outsideAngular(() => this.#resumeTimeout?.());
      this.#resumeTimeout = undefined;
    }
  }
}
