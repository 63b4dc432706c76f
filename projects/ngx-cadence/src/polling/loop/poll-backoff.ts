import { doubledDelay, jittered } from '../../http/retry-policy';
import type { PollSettings } from '../poll-options';

/** By how much the default backoff grows with each failure, once it has reached the interval. */
const SLOW_GROWTH = 1.25;

/**
 * The ms that a poll with this interval waits after so many failures in a row. It rests on nothing
 * but its arguments, so that all tabs work out the same wait.
 */
export function pollBackoff(
  failures: number,
  jitter: number,
  interval: number,
  { retry, stretchesBackoff, hasDefaultBackoff }: PollSettings<unknown>,
): number {
  const waitAtCap = stretchesBackoff && interval < Infinity ? interval : 0;
  const cap = Math.max(retry.maxDelay, waitAtCap);
  const uncapped = grow(failures, retry.delay, hasDefaultBackoff ? interval : Infinity);
  const wait = jittered(Math.min(uncapped, cap), retry, jitter);
  // Jitter shortens a wait. At the cap, a failing poll must still not ask more often than its interval.
  return uncapped >= cap ? Math.max(wait, waitAtCap) : wait;
}

/**
 * Doubles `delay` with each failure until it reaches `doublesUpTo`, and then grows it slowly. Most
 * outages are deploys of under a minute, after which a doubled wait would leave a screen stale.
 */
function grow(failures: number, delay: number, doublesUpTo: number): number {
  const doubled = doubledDelay(delay, failures);
  const limit = Math.max(doublesUpTo, delay);
  if (doubled <= limit) {
    return doubled;
  }
  const failuresAtLimit = 1 + Math.ceil(Math.log2(limit / delay));
  return limit * SLOW_GROWTH ** (failures - failuresAtLimit);
}
