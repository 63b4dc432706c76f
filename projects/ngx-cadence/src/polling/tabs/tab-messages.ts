import type { Outcome, Reading } from '../loop/schedule';

/** Raise this with any change to the messages. Channel and lock names must stay as they are. */
export const VERSION = 1;

/** An app's `refresh` or `mutate`, for every loop with that key. A refresh ends the save it names. */
export interface Command {
  readonly type: 'refresh' | 'hold';
  readonly saveId?: number;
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
      readonly reading?: Reading;
    };

export type Envelope = { readonly version: number } & (
  (Command & { readonly from: number }) | (LoopMessage & { readonly lock: string })
);

export function canShareTabs(): boolean {
  return typeof BroadcastChannel === 'function' && !!globalThis.navigator?.locks;
}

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

export function sendCommand(key: string, command: Command, from: number): void {
  const channel = new BroadcastChannel(channelName(key));
  channel.postMessage({ ...command, version: VERSION, from } satisfies Envelope);
  channel.close();
}
