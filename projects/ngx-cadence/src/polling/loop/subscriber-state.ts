import type { ApiError } from '../../http/api-error';
import type { PollState, PollStatus } from '../poll-state';

/** The part of a subscriber's state that is the same for all of a loop's subscribers. */
export interface LoopStatus {
  readonly isHidden: boolean;
  readonly fetching: boolean;
  readonly nextAt?: number;
}

/** The part of a subscriber's state that is its own. */
export interface SubscriberFacts {
  readonly ended: 'failed' | 'done' | undefined;
  /** What ended it, if it has failed. */
  readonly finalError: ApiError | undefined;
  /** The latest failure of a request or of `parse`, unless a success has followed it. */
  readonly lastFailure: ApiError | undefined;
  readonly isPaused: boolean;
  /** Whether its loop has started over, and no attempt has ended since. */
  readonly isStartingOver: boolean;
  readonly value: unknown;
  readonly updatedAt: number | undefined;
}

/** The state that `watch` and `injectPoll` show for these facts. */
export function toPollState(facts: SubscriberFacts, loop: LoopStatus): PollState<unknown> {
  const { ended, isPaused, value, updatedAt } = facts;
  const failure = ended === 'done' ? undefined : facts.lastFailure;
  return {
    status: ended ?? runningStatus(facts),
    value,
    error: ended === 'failed' ? facts.finalError : failure,
    failures: failure?.attempts ?? 0,
    fetching: loop.fetching && !ended,
    updatedAt,
    nextAt: ended || isPaused ? undefined : loop.nextAt,
  };
}

export function differs(state: PollState<unknown>, old: PollState<unknown> | undefined): boolean {
  const fields = Object.keys(state) as (keyof PollState<unknown>)[];
  return !old || fields.some((field) => !Object.is(state[field], old[field]));
}

function runningStatus(facts: SubscriberFacts): PollStatus {
  if (facts.isPaused) {
    return 'paused';
  }
  if (facts.lastFailure) {
    return 'retrying';
  }
  return facts.updatedAt === undefined || facts.isStartingOver ? 'loading' : 'live';
}
