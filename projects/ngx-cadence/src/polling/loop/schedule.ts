import type { ApiError } from '../../http/api-error';
import { backoff } from '../../http/retry-policy';
import { now, since } from '../../time/timer';
import type { PollSettings } from '../poll-options';

/** How a loop's last attempt ended: all that decides when the next is due, in any tab. */
export interface Outcome {
  readonly at: number;
  /** The ms from `at` in which the server wants no request. */
  readonly serverWait: number;
  /** The random number behind this outcome's jitter. */
  readonly roll: number;
  /** Its `attempts` are the failures in a row. */
  readonly error?: ApiError;
  /** No attempt has ended since the loop started, or started over. */
  readonly untried?: boolean;
}

export function outcomeNow(serverWait = 0, error?: ApiError): Outcome {
  return { at: now(), serverWait, roll: Math.random(), error };
}

export function serverWaitLeft({ at, serverWait }: Outcome): number {
  return Math.max(0, serverWait - since(at));
}

/** Forgets the failures, but not the server's word. */
export function startOver(outcome = outcomeNow()): Outcome {
  return { ...outcome, error: undefined, untried: true };
}

/** How long after an outcome one subscriber would ask again, were it only up to that subscriber. */
export function ownWait(
  { error, roll, untried }: Outcome,
  interval: number,
  { retry, stretchesBackoff, whenHidden }: PollSettings<unknown>,
  hidden: boolean,
): number {
  const pace = hidden && typeof whenHidden === 'number' ? Math.max(interval, whenHidden) : interval;
  if (!error) {
    return untried ? 0 : pace;
  }
  const stretch = stretchesBackoff && pace < Infinity ? pace : 0;
  const policy = { ...retry, maxDelay: Math.max(retry.maxDelay, stretch) };
  const isCapped = retry.delay * 2 ** (error.attempts - 1) >= policy.maxDelay;
  // Jitter only shortens a wait, which at the cap would make an outage busier than health.
  return Math.max(backoff(error.attempts, policy, roll), isCapped ? stretch : 0);
}
