import type { ApiError } from '../../http/api-error';
import { now, since } from '../../time/timer';

/**
 * How a loop's last attempt ended. It is plain data and holds all that decides when the next attempt
 * is due, so every tab works out the same schedule from it.
 */
export interface Outcome {
  readonly at: number;
  /** When its request left, if this tab sent it. */
  readonly sentAt?: number;
  /** The ms from `at` in which the server wants no request. */
  readonly serverWait: number;
  /** A random number from 0 to 1, which spreads the backoff after this outcome. */
  readonly jitter: number;
  /** Its `attempts` are the failures in a row. */
  readonly error?: ApiError;
  /** True if no attempt has ended since the loop started, or started over. */
  readonly untried?: boolean;
}

export function outcomeNow(serverWait = 0, error?: ApiError, sentAt?: number): Outcome {
  return { at: now(), sentAt, serverWait, jitter: Math.random(), error };
}

export function isSuccess({ error, untried }: Outcome): boolean {
  return !error && !untried;
}

export function serverWaitLeft({ at, serverWait }: Outcome): number {
  return Math.max(0, serverWait - since(at));
}

/** An outcome after which a request is due. Given an old one, it keeps only the server's wait. */
export function startOver(old = outcomeNow()): Outcome {
  return { at: old.at, serverWait: old.serverWait, jitter: old.jitter, untried: true };
}
