import {
  HttpBackend,
  HttpEvent,
  HttpHandler,
  HttpHandlerFn,
  HttpInterceptorFn,
  HttpRequest,
} from '@angular/common/http';
import { EnvironmentInjector, inject, runInInjectionContext, untracked } from '@angular/core';
import { finalize, Observable, tap } from 'rxjs';
import { withoutQuery } from '../../http/urls';
import { warnOfEarlyValue } from '../warnings/source-warnings';
import { Freshness } from './freshness';
import { HttpSender, PollContext } from './http-sender';
import { ResponseLog } from './response-log';
import { callAwaitedBy, getActiveCall, SourceCall, withActiveCall } from './source-call';

/** A source may request a new path in each attempt, so only its latest paths are remembered. */
const MAX_PATHS = 200;

/** The subscribers of the requests that were traced to a poll. */
const tracedSubscribers = /* @__PURE__ */ new WeakSet<object>();
const sendersByInjector = /* @__PURE__ */ new WeakMap<EnvironmentInjector, HttpSender>();
/** The paths of each source, the least recently requested first. */
const pathsBySource = /* @__PURE__ */ new WeakMap<object, Map<string, Freshness>>();

/**
 * Gives the requests of a function or Observable source what a polled URL gets: `IS_POLL`,
 * freshness, the server's hints, and the real status behind a client's own error. List it first.
 */
export const pollInterceptor: HttpInterceptorFn = (request, next) => {
  const injector = inject(EnvironmentInjector);
  return new Observable<HttpEvent<unknown>>((subscriber) => {
    const call = request.context instanceof PollContext ? undefined : traceToCall(subscriber);
    const send = (): Observable<HttpEvent<unknown>> => {
      if (!call || call.hasEnded) {
        return next(request);
      }
      tracedSubscribers.add(subscriber);
      return sendForCall(call, request, next, injector);
    };
    // A request that a later interceptor makes, such as a token refresh, is not the poll's.
    withActiveCall(undefined, () => {
      // Angular 22 calls interceptors untracked, but this code runs after that call has returned.
      untracked(send).subscribe(subscriber);
    });
  });
};

function sendForCall(
  call: SourceCall,
  request: HttpRequest<unknown>,
  next: HttpHandlerFn,
  injector: EnvironmentInjector,
): Observable<HttpEvent<unknown>> {
  const sender = senderOf(injector);
  const freshness = freshnessOf(call.source, request.url);
  const responses = call.responseLog(() => new ResponseLog());
  const prepared = sender.prepare(request, call.attempt.first, freshness);
  const check = (result: unknown): unknown => sender.check(prepared, result, freshness);
  const events = next(prepared).pipe(
    tap<HttpEvent<unknown>>({ next: check, error: check }),
    responses.record(),
  );
  if (typeof ngDevMode === 'undefined' || ngDevMode) {
    return events.pipe(
      finalize(() => {
        if (call.hasValue && responses.isEmpty) {
          warnOfEarlyValue(sender.injector, request.url);
        }
      }),
    );
  }
  return events;
}

/**
 * Finds the call that a request is for. A request that starts late, in a `switchMap` or a `retry`,
 * is known by where its reply will go: RxJS links each operator's subscriber to the next. That link
 * is not public, so without it only the requests made as the source is subscribed are found.
 */
function traceToCall(subscriber: object): SourceCall | undefined {
  let link: { destination?: object } | undefined = subscriber;
  while (link) {
    if (tracedSubscribers.has(link)) {
      // An interceptor makes this request on behalf of the poll's, as it does a token refresh.
      return undefined;
    }
    const call = callAwaitedBy(link);
    if (call) {
      return call;
    }
    link = link.destination;
  }
  return getActiveCall();
}

/** URLs that differ only in their query count as one, since a cursor changes it for each request. */
function freshnessOf(source: object, url: string): Freshness {
  const paths = pathsBySource.get(source) ?? new Map<string, Freshness>();
  pathsBySource.set(source, paths);
  const path = withoutQuery(url);
  const freshness = paths.get(path) ?? new Freshness();
  paths.delete(path);
  paths.set(path, freshness);
  if (paths.size > MAX_PATHS) {
    const [leastRecent] = paths.keys();
    paths.delete(leastRecent);
  }
  return freshness;
}

/** Each `HttpClient` gets a sender, since each may have a backend of another kind. */
function senderOf(injector: EnvironmentInjector): HttpSender {
  let sender = sendersByInjector.get(injector);
  if (!sender) {
    sender = runInInjectionContext(injectorOfBackend(injector), () => new HttpSender());
    sendersByInjector.set(injector, sender);
  }
  return sender;
}

/** With `withRequestsMadeViaParent`, a client's backend is the whole of its parent's client. */
function injectorOfBackend(injector: EnvironmentInjector): EnvironmentInjector {
  const inParent = { skipSelf: true };
  const sendsViaParent = injector.get(HttpBackend) === injector.get(HttpHandler, null, inParent);
  return sendsViaParent
    ? injectorOfBackend(injector.get(EnvironmentInjector, undefined, inParent))
    : injector;
}
