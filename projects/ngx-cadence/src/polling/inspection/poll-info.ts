import type { ApiError } from '../../http/api-error';
import type { PollState } from '../poll-state';

/** Why a poll sends nothing at present. */
export type PollWaitReason =
  /** Its request, or another tab's, is under way, until the reply or the `timeout`. */
  | 'reply'
  /** A request is due, and the tab that polls for all is expected to send it. */
  | 'tab'
  /** It waits for its interval to pass. */
  | 'interval'
  /** Its interval is `Infinity`, so it waits for a refresh. */
  | 'refresh'
  /** It waits after a failure. A refresh ends the wait. */
  | 'backoff'
  /** It backs off, and the browser says that it is offline. Coming online ends the wait. */
  | 'offline'
  /** The server has asked for a wait. A refresh ends it. */
  | 'server'
  /** It is paused until each mutation of its keys has ended. */
  | 'save'
  /** Its option `paused` is true. */
  | 'paused'
  /** It is paused while this tab is hidden. */
  | 'hidden'
  /** It has failed for good, until a refresh. */
  | 'failed';

/** A stretch of a poll's life: a request, whose reason is `'reply'`, or a wait. */
export interface PollSpan {
  readonly reason: PollWaitReason;
  /** When it began, in ms since 1970. The latest span has no `to`. */
  readonly from: number;
  readonly to?: number;
  /** How a request ended. `'dropped'` is one that was aborted for a newer one, a mutation or a reset. */
  readonly outcome?: 'success' | 'failure' | 'dropped';
  readonly error?: ApiError;
}

/**
 * One running poll, which all subscribers to a source share. It is the same object until something
 * about the poll changes. Its errors have no `cause` or `response`.
 */
export interface PollInfo {
  /** The same for as long as the poll runs, so it suits `track`. */
  readonly id: number;
  /** The keys that reach it in `refresh`, `mutate` and `reset`. */
  readonly keys: readonly string[];
  /** The `params` of an `injectPoll` that has them. */
  readonly params?: unknown;
  /** Its URL. That of a function or an Observable is learnt from its replies and failures. */
  readonly url: string | undefined;
  /** The state of its most active subscriber. */
  readonly state: PollState<unknown>;
  /** How many subscribers share it. */
  readonly subscribers: number;
  /** Why it sends nothing at present. */
  readonly waitReason: PollWaitReason;
  /** False while an `acrossTabs` poll leaves its requests to other tabs, as a paused one does. */
  readonly sends: boolean;
  /** Its latest failure, also once it has recovered. A reset clears it. */
  readonly lastError: ApiError | undefined;
  /** Its last 60 spans since `injectPolls` was called, the oldest first. */
  readonly history: readonly PollSpan[];
  /** As `ApiPolling.refresh`, for this poll alone and the same poll in other tabs. */
  refresh(): Promise<void>;
  /** As `ApiPolling.reset`, for this poll alone and the same poll in other tabs. */
  reset(): void;
}
