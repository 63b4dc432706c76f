import { HttpBackend, HttpEvent, HttpHandler, HttpInterceptorFn } from '@angular/common/http';
import { EnvironmentInjector, inject, runInInjectionContext, untracked } from '@angular/core';
import { finalize, Observable, tap } from 'rxjs';
import { DevWarnings } from '../../http/dev-warnings';
import { CallRecord } from './call-record';
import { HttpSender, PollContext } from './http-sender';
import { CALL, CallSubscriber, currentCall, during, SourceCall } from './source-call';
import { nameOfUrl } from '../warnings/source-warnings';

/** The subscribers of requests that a poll owns. What is sent on their behalf is an interceptor's. */
const owned = /* @__PURE__ */ new WeakSet<object>();
const senders = /* @__PURE__ */ new WeakMap<EnvironmentInjector, HttpSender>();

/**
 * Gives the requests of a function or Observable source what a polled URL gets: `IS_POLL`,
 * freshness, the server's hints, and the real status behind a client's own error. List it first.
 */
export const pollInterceptor: HttpInterceptorFn = (request, next) => {
  const injector = inject(EnvironmentInjector);
  return new Observable<HttpEvent<unknown>>((subscriber) => {
    const call = request.context instanceof PollContext ? undefined : callOf(subscriber);
    const send = (): Observable<HttpEvent<unknown>> => {
      if (!call || call.subscriber.closed) {
        return next(request);
      }
      owned.add(subscriber);
      const sender = senderOf(injector);
      const prepared = sender.prepare(request, call.first);
      const record = CallRecord.of(call);
      const hear = (reply: unknown): unknown => sender.hear(prepared, reply);
      const events = next(prepared).pipe(
        tap<HttpEvent<unknown>>({ next: hear, error: hear }),
        record.follow(),
      );
      return typeof ngDevMode === 'undefined' || ngDevMode
        ? warningOfEarlyValue(events, call, request.url, injector.get(DevWarnings))
        : events;
    };
    // Angular 22 runs interceptors untracked, and the later ones now run after that has ended.
    during(undefined, () => untracked(send).subscribe(subscriber));
  });
};

/**
 * Finds the call that a request is for. A request that starts late, in a `switchMap` or a `retry`,
 * is known by where its reply will go: RxJS links each operator's subscriber to the next. That link
 * is not public, so without it only the requests made as the source is subscribed are found.
 */
function callOf(subscriber: object): SourceCall | undefined {
  let link: (CallSubscriber & { destination?: object }) | undefined = subscriber;
  for (; link; link = link.destination) {
    if (owned.has(link)) {
      return undefined;
    }
    if (link[CALL]) {
      return link[CALL];
    }
  }
  return currentCall;
}

/** One for each client, since each has its own backend and may send a URL to its own origin. */
function senderOf(injector: EnvironmentInjector): HttpSender {
  const sender =
    senders.get(injector) ?? runInInjectionContext(backendOwner(injector), () => new HttpSender());
  senders.set(injector, sender);
  return sender;
}

/** With `withRequestsMadeViaParent`, a client's backend is the whole of its parent's client. */
function backendOwner(injector: EnvironmentInjector): EnvironmentInjector {
  const above = { skipSelf: true };
  return injector.get(HttpBackend) === injector.get(HttpHandler, null, above)
    ? backendOwner(injector.get(EnvironmentInjector, undefined, above))
    : injector;
}

function warningOfEarlyValue(
  events: Observable<HttpEvent<unknown>>,
  call: SourceCall,
  url: string,
  warnings: DevWarnings,
): Observable<HttpEvent<unknown>> {
  return events.pipe(
    finalize(() => {
      if (call.answered && !CallRecord.of(call).hasReply) {
        warnings.warn(
          `The source of a poll gave a value before ${nameOfUrl(url)} had answered, and only the ` +
            "first value counts. Have it emit the reply alone, without observe: 'events' or a placeholder.",
        );
      }
    }),
  );
}
