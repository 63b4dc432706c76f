import type { Subscription } from 'rxjs';
import type { AttemptContext, Reply } from '../loop/source';
import type { ResponseLog } from './response-log';

/** The key under which a subscriber knows its call. A `WeakMap` of every attempt is much slower. */
const CALL = /* @__PURE__ */ Symbol();

interface CallSubscriber {
  [CALL]?: SourceCall;
}

/**
 * The call whose source is being subscribed at this instant. An app's service has no parameter
 * through which it could be handed on to `pollInterceptor`.
 */
let activeCall: SourceCall | undefined;

/** One attempt of a function or Observable source, to which `pollInterceptor` traces its requests. */
export class SourceCall {
  readonly #subscriber: Subscription;
  #hasValue = false;
  #responses: ResponseLog | undefined;

  /**
   * @param source is the same object in every attempt of one source
   * @param subscriber waits for the value of this attempt
   */
  constructor(
    readonly source: object,
    readonly attempt: AttemptContext,
    subscriber: Subscription,
  ) {
    this.#subscriber = subscriber;
    (subscriber as CallSubscriber)[CALL] = this;
  }

  get hasEnded(): boolean {
    return this.#subscriber.closed;
  }

  get hasValue(): boolean {
    return this.#hasValue;
  }

  /** The interceptor brings the log, so that its code stays out of an app that has no interceptor. */
  responseLog(create: () => ResponseLog): ResponseLog {
    this.#responses ??= create();
    return this.#responses;
  }

  /** Takes the source's value, and adds what the responses behind it said. */
  succeed(body: unknown): Reply {
    this.#hasValue = true;
    return { body, serverWait: this.#responses?.serverWait, url: this.#responses?.url };
  }

  /** The error to report for one that the source threw. */
  explain(error: unknown): unknown {
    return this.#responses?.explain(error) ?? error;
  }
}

/** The call whose value this subscriber waits for, if it is one that a `SourceCall` was given. */
export function callAwaitedBy(subscriber: object): SourceCall | undefined {
  return (subscriber as CallSubscriber)[CALL];
}

export function getActiveCall(): SourceCall | undefined {
  return activeCall;
}

export function withActiveCall<R>(call: SourceCall | undefined, work: () => R): R {
  const outerCall = activeCall;
  activeCall = call;
  try {
    return work();
  } finally {
    activeCall = outerCall;
  }
}
