import { rejectOption } from '../../options/check-option';

/** The polls that a call concerns: those with this key, or with a key for which this holds. */
export type PollKeys = string | ((key: string) => boolean);

/** Picks running and parked polls. `owner` is the `injectPoll` behind one. */
export type PollFilter = (poll: {
  readonly keys: readonly string[];
  readonly owner?: object;
}) => boolean;

/** Without keys it picks every poll, also one that has no key. */
export function filterOf(keys: PollKeys | undefined): PollFilter {
  if (keys === undefined) {
    return () => true;
  }
  if (typeof keys === 'string') {
    return (poll) => poll.keys.includes(keys);
  }
  return typeof keys === 'function'
    ? (poll): boolean => poll.keys.some((key) => keys(key))
    : rejectOption('keys', 'a key or a function', keys);
}
