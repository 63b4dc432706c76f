import type { AttemptTimeout } from '../../http/attempt-timeout';

/**
 * Stands for the timeout of whichever attempt waits for a job's start. A refresh makes a new attempt,
 * whose timeout must stand still too if the start is still in a queue.
 */
export class StartTimeout implements AttemptTimeout {
  #attempt: AttemptTimeout | undefined;
  #suspensions = 0;
  #resumeAttempt: (() => void) | undefined;

  follow(attempt: AttemptTimeout): void {
    this.#attempt = attempt;
    this.#resumeAttempt = this.#suspensions > 0 ? attempt.suspendTimeout() : undefined;
  }

  suspendTimeout(): () => void {
    if (this.#suspensions++ === 0) {
      this.#resumeAttempt = this.#attempt?.suspendTimeout();
    }
    return () => {
      if (--this.#suspensions === 0) {
        this.#resumeAttempt?.();
      }
    };
  }
}
