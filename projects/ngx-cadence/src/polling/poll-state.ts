import type { ApiError } from '../http/api-error';

/**
 * Where a poll stands, in one word.
 *
 * - `'idle'`: an `injectPoll` has no source, or its `params` are `undefined`.
 * - `'loading'`: no reply has come since the poll started, or started again.
 * - `'live'`: the last attempt succeeded.
 * - `'retrying'`: the last attempt failed, or `parse` refused its value, and another will follow.
 * - `'paused'`: by the option `paused`, or by a hidden tab.
 * - `'failed'`: by a final failure or the deadline. A refresh starts it again.
 * - `'done'`: `until` has held.
 */
export type PollStatus = 'idle' | 'loading' | 'live' | 'retrying' | 'paused' | 'failed' | 'done';

/** Where a poll stands. Times are in ms since 1970, like `Date.now()`. */
export interface PollState<T> {
  /** Where it stands, in one word. */
  readonly status: PollStatus;
  /** The last good value, kept through failures. */
  readonly value: T | undefined;
  /** The latest failure, until a success clears it. */
  readonly error: ApiError | undefined;
  /** How many attempts in a row have failed. */
  readonly failures: number;
  /** Whether a request is under way. */
  readonly fetching: boolean;
  /** When the last good value came, even if it equalled the one before. */
  readonly updatedAt: number | undefined;
  /** When the next request is due, if one is planned. */
  readonly nextAt: number | undefined;
}
