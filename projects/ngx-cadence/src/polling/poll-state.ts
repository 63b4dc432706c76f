import type { ApiError } from '../http/api-error';

/** Where a poll stands, in one word. */
export type PollStatus = 'idle' | 'loading' | 'live' | 'retrying' | 'paused' | 'failed' | 'done';

/** Where a poll stands. Times are in ms since 1970, like `Date.now()`. */
export interface PollState<T> {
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
