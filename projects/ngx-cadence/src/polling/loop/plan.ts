/** How a refresh presses: for a request `'now'`, or `'next'`, as soon as the server allows. */
export type Urge = 'none' | 'next' | 'now';

/** What one subscriber would have the loop do. */
export interface Wish {
  /** The ms from the last outcome to its next request. */
  readonly wait: number;
  /** Why it asks for nothing at present, if so. */
  readonly rest: 'paused' | 'hidden' | undefined;
}

/** All that decides a loop's next move. Durations count from the last outcome. */
export interface Facts {
  /** One for each subscriber that has not ended. */
  readonly wishes: readonly Wish[];
  /** Where a request is under way. */
  readonly request: 'none' | 'here' | 'elsewhere';
  readonly saving: boolean;
  readonly urge: Urge;
  /** Whether the last attempt failed. */
  readonly failed: boolean;
  /** Where a backoff is cut short, since the network or the server is back. */
  readonly backoffLimit: number;
  readonly serverWait: number;
  readonly waited: number;
}

/** Why a loop sends nothing at present. */
export type Reason = 'reply' | 'save' | 'paused' | 'hidden' | 'server' | 'backoff' | 'interval';

/** A loop's next move. `'wait'` ends with time, and `'rest'` with an event. */
export interface Plan {
  readonly move: 'send' | 'wait' | 'rest' | 'finish';
  readonly reason?: Reason;
  /** When a request falls due. A resting loop times that too, so that it knows on waking. */
  readonly dueAfter?: number;
  /** Whether a peer that sends in this loop's place would miss something. */
  readonly needed?: boolean;
}

/** Decides what a loop does next. */
export function planNext(facts: Facts): Plan {
  const { wishes, request, urge, failed, serverWait } = facts;
  if (!wishes.length) {
    return { move: 'finish' };
  }
  if (request === 'here') {
    return { move: 'rest', reason: 'reply', needed: true };
  }

  const awake = wishes.filter(({ rest }) => !rest);
  const wished = Math.min(...(awake.length ? awake : wishes).map(({ wait }) => wait));
  const own = urge === 'next' ? 0 : failed ? Math.min(wished, facts.backoffLimit) : wished;
  const wait = Math.max(own, serverWait);
  const dueAfter = urge === 'now' || facts.waited >= wait ? undefined : wait;
  const rest = urge !== 'none' || awake.length ? undefined : wishes[0].rest;
  // A resting loop still knows of a backoff or a server's wait, which a new peer has to learn.
  const needed = !rest || (dueAfter !== undefined && (failed || serverWait > 0));

  const obstacle = facts.saving ? 'save' : request === 'elsewhere' ? 'reply' : rest;
  if (obstacle) {
    return { move: 'rest', reason: obstacle, dueAfter, needed };
  }
  if (dueAfter === undefined) {
    return { move: 'send', needed };
  }
  const reason = serverWait > own ? 'server' : failed ? 'backoff' : 'interval';
  return { move: 'wait', reason, dueAfter, needed };
}
