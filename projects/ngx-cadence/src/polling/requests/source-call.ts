import type { Subscription } from 'rxjs';
import type { Reply } from '../loop/source';

/** One attempt of a function or Observable source. `pollInterceptor` fills in what it learns. */
export interface SourceCall {
  readonly first: boolean;
  /** Closed once the attempt has ended. */
  readonly subscriber: Subscription;
  answered?: boolean;
  heard?: Pick<Reply, 'serverWait' | 'url'>;
  /** Gives the error to report in place of one that the source threw. */
  explain?: (error: unknown) => unknown;
}

/** A property, since a `WeakMap` with an entry for each attempt keeps the collector busy. */
export const CALL = /* @__PURE__ */ Symbol();

/** The subscriber that waits for a call's value knows that call. */
export interface CallSubscriber {
  [CALL]?: SourceCall;
}

/** The call whose source is being subscribed at this instant. A service takes no context from us. */
export let currentCall: SourceCall | undefined;

export function during<R>(call: SourceCall | undefined, work: () => R): R {
  const outer = currentCall;
  currentCall = call;
  try {
    return work();
  } finally {
    currentCall = outer;
  }
}
