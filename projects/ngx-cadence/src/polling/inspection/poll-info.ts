import type { ApiError } from '../../http/api-error';
import type { PollState } from '../poll-state';

/** Why a poll sends nothing at present. */
export type PollWaitReason =
  /** Its request, or another tab's, is under way. */
  | 'reply'
  /** A request is due, and the tab that polls for all is expected to send it. */
  | 'tab'
  | 'interval'
  /** Its interval is `Infinity`. */
  | 'refresh'
  | 'backoff'
  /** It backs off, and the browser says that it is offline. */
  | 'offline'
  /** The server has asked for a wait. */
  | 'server'
  /** It is paused for a mutation. */
  | 'save'
  | 'paused'
  | 'hidden'
  /** It has failed for good, until a refresh. */
  | 'failed';

/** A stretch of a poll's life: a request, whose reason is `'reply'`, or a wait. */
export interface PollSpan {
  readonly reason: PollWaitReason;
  /** In ms since 1970. The latest span has no `to`. */
  readonly from: number;
  readonly to?: number;
  /** How a request ended. `'dropped'` is one that was aborted for a newer one, a mutation or a reset. */
  readonly outcome?: 'success' | 'failure' | 'dropped';
  readonly error?: ApiError;
}

/** One running loop, which all subscribers to a source share. Its errors have no `cause` or `response`. */
export interface PollInfo {
  /** The same for as long as the loop runs. */
  readonly id: number;
  readonly keys: readonly string[];
  /** The `params` of an `injectPoll` that has them. */
  readonly params?: unknown;
  /** Of a function or an Observable, it is known from its replies and failures alone. */
  readonly url: string | undefined;
  /** The state of its most active subscriber. */
  readonly state: PollState<unknown>;
  readonly subscribers: number;
  readonly waitReason: PollWaitReason;
  /** False while an `acrossTabs` poll leaves its requests to other tabs, as a paused one does. */
  readonly sends: boolean;
  /** Its latest failure, also once it has recovered. A reset clears it. */
  readonly lastError: ApiError | undefined;
  /** Its last 60 spans since `injectPolls` was called, the oldest first. */
  readonly history: readonly PollSpan[];
  /** `ApiPolling.refresh` and `reset`, for this loop alone and the same loop in other tabs. */
  refresh(): Promise<void>;
  reset(): void;
}
