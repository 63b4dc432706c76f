// What tabs say to each other. Tabs may run different releases, so the names of these fields, and
// of the channels and locks, stay as they are even where the code has other words.
import { ApiError } from '../../http/api-error';
import type { Outcome } from '../loop/outcome';

/** Raise this with any change that an older release would misread. */
export const VERSION = 1;

/** A call of `refresh` or `mutate`, for every loop with that key. */
export interface Command {
  /** `'hold'` starts a mutation. A `'refresh'` that names one ends it. */
  readonly type: 'refresh' | 'hold';
  /** The id of the mutation. */
  readonly saveId?: number;
  /** It stands in for a `Reset`, so a tab that understands those ignores it. */
  readonly forReset?: boolean;
}

/** A call of `reset`, for polls with these keys or for all. Requests from before `at` are stale. */
export interface Reset {
  readonly keys: readonly string[] | undefined;
  readonly at: number;
}

/** An `Outcome` on its way to another tab. */
export interface SentOutcome extends Omit<Outcome, 'jitter'> {
  /** The jitter. */
  readonly roll: number;
}

/** Between the tabs' loops for one request. */
export type LoopMessage =
  /** A tab has opened, and asks to be brought up to date. */
  | { readonly type: 'hello' }
  /** A tab cannot share, so each has to poll by itself. */
  | { readonly type: 'solo' }
  | { readonly type: 'attempt'; readonly timeout: number }
  | {
      readonly type: 'outcome';
      /** When its request began, by a clock that never goes back. */
      readonly turn: number;
      readonly outcome: SentOutcome;
      /** The last good body, and when it came. */
      readonly reading?: { readonly body: unknown; readonly at: number };
    };

export type Envelope = { readonly version: number } & (
  (Command & { readonly from: number }) | (LoopMessage & { readonly lock: string })
);

export const RESET_CHANNEL = 'ngx-cadence';

export function channelName(key: string): string {
  return `ngx-cadence:${key}`;
}

/** Requests that differ get different locks. Only a digest is used, as a request holds secrets. */
export function lockName(key: string, requestId: string): string {
  // FNV-1a, 64 bits.
  let hash = 0xcbf29ce484222325n;
  for (let index = 0; index < requestId.length; index++) {
    hash = BigInt.asUintN(64, (hash ^ BigInt(requestId.charCodeAt(index))) * 0x100000001b3n);
  }
  return `${channelName(key)}:${hash.toString(36)}`;
}

/**
 * Its error is a plain copy, since cloning an `Error` drops the fields of a subclass. The copy has
 * no `cause`, which may not be cloneable and holds the reply's headers.
 */
export function toSentOutcome({ at, serverWait, jitter, error }: Outcome): SentOutcome {
  return { at, serverWait, roll: jitter, error: error && { ...error, message: error.message } };
}

export function fromSentOutcome({ at, serverWait, roll, error }: SentOutcome): Outcome {
  return {
    at,
    serverWait,
    jitter: roll,
    error: error && new ApiError(error.kind, error.message, error),
  };
}
