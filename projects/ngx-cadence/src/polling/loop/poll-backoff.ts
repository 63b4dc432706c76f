import { backoff } from '../../http/retry-policy';
import type { PollSettings } from '../poll-options';

/** The ms that a poll with this interval waits after so many failures in a row. */
export function pollBackoff(
  failures: number,
  jitter: number,
  interval: number,
  { retry, stretchesBackoff }: PollSettings<unknown>,
): number {
  const waitAtCap = stretchesBackoff && interval < Infinity ? interval : 0;
  const policy = { ...retry, maxDelay: Math.max(retry.maxDelay, waitAtCap) };
  const wait = backoff(failures, policy, jitter);
  const isCapped = retry.delay * 2 ** (failures - 1) >= policy.maxDelay;
  // Jitter shortens a wait. At the cap, a failing poll must still not ask more often than its interval.
  return isCapped ? Math.max(wait, waitAtCap) : wait;
}
