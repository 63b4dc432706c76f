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
  // Jitter only shortens a wait, which at the cap would make an outage busier than health.
  return isCapped ? Math.max(wait, waitAtCap) : wait;
}
