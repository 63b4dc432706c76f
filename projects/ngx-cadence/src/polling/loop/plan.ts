/** How soon a refresh wants its request: `'now'`, or once the server's wait is over. */
export type RefreshUrgency = 'none' | 'whenAllowed' | 'now';

/** When one subscriber would like the next request. */
export interface RequestedDelay {
  /** The ms from the last outcome. */
  readonly ms: number;
  /** Set while it wants no request at all: by its `paused` option, or in a hidden tab. */
  readonly pause: 'paused' | 'hidden' | undefined;
}

/** All that decides what a loop does next. Durations count from the last outcome. */
export interface Facts {
  /** The most urgent of the subscribers' delays, or `undefined` if they have all ended. */
  readonly requested: RequestedDelay | undefined;
  /** Where a request is under way: in this tab, or in another. */
  readonly request: 'none' | 'here' | 'elsewhere';
  readonly isPausedForMutation: boolean;
  readonly refresh: RefreshUrgency;
  /** Whether the last attempt failed. */
  readonly failed: boolean;
  /** The longest that a backoff may last, now that the network or the server is back. */
  readonly backoffLimit: number;
  /** How long the server has asked the client to wait. */
  readonly serverWait: number;
  readonly waited: number;
}

/**
 * Why a loop sends nothing at present. Even with no reason to wait, a tab that does not lead leaves
 * the request to the one that does.
 */
export type WaitReason =
  'reply' | 'mutation' | 'paused' | 'hidden' | 'server' | 'backoff' | 'interval';

/** What a loop does next. */
export interface Plan {
  readonly action: 'send' | 'awaitTimer' | 'awaitEvent' | 'finish';
  readonly reason?: WaitReason;
  /** When a request falls due. A paused loop times that too, so that it knows when it resumes. */
  readonly dueAfter?: number;
  /** Whether this tab should stand in line to send for all tabs. */
  readonly wantsToLead: boolean;
}

/** Negative if `a` is the more urgent. A paused subscriber yields to any that is not. */
export function compareUrgency(a: RequestedDelay, b: RequestedDelay): number {
  if (!a.pause !== !b.pause) {
    return a.pause ? 1 : -1;
  }
  // Infinity minus Infinity is NaN, so equal delays are not subtracted.
  return a.ms === b.ms ? 0 : a.ms - b.ms;
}

/** Decides whether a loop sends a request, and if not, why it waits and for how long. */
export function planNext(facts: Facts): Plan {
  const { requested, request, refresh, failed, serverWait } = facts;
  if (!requested) {
    return { action: 'finish', wantsToLead: false };
  }
  if (request === 'here') {
    return { action: 'awaitEvent', reason: 'reply', wantsToLead: true };
  }

  const ownWait = ownWaitOf(requested, facts);
  const wait = Math.max(ownWait, serverWait);
  const isDue = refresh === 'now' || facts.waited >= wait;
  const dueAfter = isDue ? undefined : wait;
  // A refresh brings a value even to subscribers that are paused.
  const pause = refresh === 'none' ? requested.pause : undefined;
  // A paused tab keeps the lead through a backoff or a server's wait. Otherwise a tab that has just
  // opened, and knows of neither, would take it and send at once.
  const wantsToLead = !pause || (!isDue && (failed || serverWait > 0));

  if (facts.isPausedForMutation) {
    return { action: 'awaitEvent', reason: 'mutation', dueAfter, wantsToLead };
  }
  if (request === 'elsewhere') {
    return { action: 'awaitEvent', reason: 'reply', dueAfter, wantsToLead };
  }
  if (pause) {
    return { action: 'awaitEvent', reason: pause, dueAfter, wantsToLead };
  }
  if (isDue) {
    return { action: 'send', wantsToLead };
  }
  if (serverWait > ownWait) {
    return { action: 'awaitTimer', reason: 'server', dueAfter, wantsToLead };
  }
  return { action: 'awaitTimer', reason: failed ? 'backoff' : 'interval', dueAfter, wantsToLead };
}

/** How long the loop would wait if the server had not asked for a wait. */
function ownWaitOf({ ms }: RequestedDelay, { refresh, failed, backoffLimit }: Facts): number {
  if (refresh === 'whenAllowed') {
    return 0;
  }
  return failed ? Math.min(ms, backoffLimit) : ms;
}
