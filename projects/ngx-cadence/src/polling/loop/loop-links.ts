// Mutations, push streams, other tabs and the registry each join a loop through an interface here.
import type { ReceivedBody } from '../values/received-body';
import type { OptimisticUpdate } from '../values/value-view';
import type { Outcome } from './outcome';
import type { PollSubscriber } from './poll-subscriber';

export interface LoopLinks {
  readonly mutations: MutationPause;
  readonly push: PushSource | undefined;
  readonly peers: Peers | undefined;
  readonly observer: LoopObserver;
}

/** What a loop needs to know of the mutations that concern it. */
export interface MutationPause {
  /** While this holds, the loop sends no request and takes no body. */
  readonly isPausing: boolean;
  /** In the order in which their mutations began. */
  readonly optimisticUpdates: readonly OptimisticUpdate[];
  attemptEnded(): void;
  /** For a reset: the loop has forgotten its body, so the updates to it go too. */
  dropOptimisticUpdates(): void;
}

/** Brings bodies that no request has asked for, through `PollLoop.offer`. */
export interface PushSource {
  /** Starts or stops listening on behalf of this subscriber. */
  setListening(subscriber: PollSubscriber, isListening: boolean): void;
}

/** The loops for the same source in other tabs. One tab leads, and sends for all. */
export interface Peers {
  /** Whether this tab is the one to send. */
  readonly isLeader: boolean;
  /** Whether another tab's request is under way. */
  readonly isFetching: boolean;
  /** Called in each step, so that the lead can pass to a tab that wants it. */
  planned(wantsToLead: boolean, isDue: boolean): void;
  /**
   * A refresh, mutation or reset has been called in this tab. A request that began before `at` does
   * not answer it, and with `discardsReply` that request's reply must not be used at all.
   */
  invalidated(discardsReply: boolean, at?: number): void;
  /** A request is being sent. Without a timeout it is a body that was pushed. */
  attemptBegan(timeout?: number): void;
  attemptEnded(outcome: Outcome, body: ReceivedBody | undefined): void;
}

/** What other tabs may do to a loop. */
export interface PeerLoop {
  /** What a tab that has just opened needs to know. */
  summarize(): LoopSummary;
  /** Takes the result of another tab's attempt. */
  receiveFromPeer(result: PeerResult): void;
  refresh(options: RefreshOptions): Promise<void>;
  /** Aborts this tab's request, since the lead has changed hands. */
  abortRequest(): void;
  update(): void;
}

export interface LoopSummary {
  readonly outcome: Outcome;
  /** The last body, unless it is stale. */
  readonly body: ReceivedBody | undefined;
  /** Whether every subscriber has failed or is done. */
  readonly isStopped: boolean;
  /** Whether a refresh has yet to be answered. */
  readonly isRefreshing: boolean;
  /** This tab's request, while one is under way. */
  readonly attempt: { readonly timeout: number; readonly sequence: number } | undefined;
}

export interface PeerResult {
  readonly outcome: Outcome;
  readonly received: { readonly body: unknown; readonly at: number } | undefined;
  /** The sequence number that this tab drew when it learned of the attempt. */
  readonly sequence: number;
  /** Whether the attempt began before this tab's latest refresh, and crossed it on the way. */
  readonly predatesRefresh: boolean;
}

export interface RefreshOptions {
  /** Picks the subscribers that start again although they are done. Default: all that can. */
  readonly restarts?: (subscriber: PollSubscriber) => boolean;
  /** Whether the data is known to have changed, so that no new subscriber gets the last body. */
  readonly isStale?: boolean;
  /** Whether to abort the request under way. Default: unless refreshes come too fast for replies. */
  readonly aborts?: boolean;
  /** Whether it comes from another tab, whose next request is then its answer. */
  readonly isFromPeer?: boolean;
}

/** Follows what a loop does, and changes nothing in it. */
export interface LoopObserver {
  /** `hasRecovered` is true for a request that succeeded after a failure. */
  attemptEnded(failed: boolean, hasRecovered: boolean): void;
  wasReset(): void;
  /** `notified` are the subscribers whose state the step may have changed. */
  stepped(notified: readonly PollSubscriber[]): void;
}
