import type { Outcome } from '../loop/schedule';
import type { Reading } from '../values/bodies';

/** Raise this with any change that an older release would misread. Channel and lock names must stay as they are. */
export const VERSION = 1;

/** An app's `refresh` or `mutate`, for every loop with that key. A refresh ends the save it names. */
export interface Command {
  readonly type: 'refresh' | 'hold';
  readonly saveId?: number;
  /** It stands in for a `Reset`, so a tab that hears those passes it over. */
  readonly forReset?: boolean;
}

/** An app's `reset`, for polls with these keys or for all. Requests from before `at` are stale. */
export interface Reset {
  readonly keys: readonly string[] | undefined;
  readonly at: number;
}

/** Between the tabs' loops for one request. */
export type LoopMessage =
  | { readonly type: 'hello' | 'solo' }
  | { readonly type: 'attempt'; readonly timeout: number }
  | {
      readonly type: 'outcome';
      readonly turn: number;
      /** Its error is a plain copy, since cloning an `Error` drops the fields of a subclass. */
      readonly outcome: Outcome;
      readonly reading?: Omit<Reading, 'began'>;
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
