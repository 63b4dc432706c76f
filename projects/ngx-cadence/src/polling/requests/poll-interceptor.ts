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
import { warnIfStatusIsGone } from '../warnings/hidden-statuses';
import { warnOfEarlyValue } from '../warnings/source-warnings';
import { UntracedRequests } from '../warnings/untraced-requests';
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
 * Gives the requests of a `loader`, a function or an Observable what a polled URL gets. List it
 * first.
 *
 * | The requests | With it | Without it |
 * | --- | --- | --- |
 * | `IS_POLL` | true | false |
 * | caches | are passed | may answer, with no warning |
 * | priority | low | as written |
 * | `X-Poll-Interval` and other hints | the longest holds | count only on an error |
 * | an error that the service wraps in its own class | is judged by the real status | is of kind `'unknown'`, and retried |
 *
 * It takes the requests that the source makes as it is subscribed, and those that follow in its own
 * pipe, as in a `switchMap`. It cannot trace a request that starts after an `await`. It leaves
 * every other request alone, such as a token refresh, or the same method called by a button.
 *
 * **How a poll gets past caches**
 *
 * A URL is never changed, and a request gets something extra only where a cache may answer it.
 *
 * | Cache | What the poll sends |
 * | --- | --- |
 * | the browser's, under fetch | the cache mode `'no-cache'`; the default mode for another origin whose replies cannot be cached |
 * | the browser's, under XHR or Angular 20.0's fetch | once a reply can be cached, `Cache-Control: max-age=0`, and for Safari `X-Poll-Id` if the page's origin answered |
 * | Angular's service worker | the header `ngsw-bypass` from the second request on, or a job's first status, unless another origin has answered |
 * | Angular's transfer cache | it may answer the first request only |
 * | `cacheInterceptor` | it never answers |
 *
 * - A reply can be cached if it has a `max-age` or `stale-while-revalidate` above 0, an `Expires`
 *   in the future, or `Last-Modified` with no lifetime, and says neither `no-store` nor `no-cache`.
 *   So can one that was redirected, has `s-maxage` or has lost its URL in an interceptor. One such
 *   reply, an error too, counts for as long as the poll runs.
 * - Under XHR, a first reply that can be cached is not shown, but requested again at once.
 * - Headers go only on a GET or HEAD, and never to a URL that is written with another origin.
 *   There, the browser's cache under XHR and a worker's data group may answer, and dev mode warns.
 * - If a request with those headers gets no reply, as when an interceptor or a redirect leads to an
 *   origin that refuses them, it is sent again without them in the same attempt. The console shows
 *   a CORS error, and they stay off. If the second reply may have come from a cache, they are tried
 *   again after 10 s, and then at gaps that double up to a minute. In an outage of the page's own
 *   origin, a request is sent twice only at those gaps.
 * - When an API starts to allow caching during a poll, one reply may come from the cache.
 * - Chromium repeats the CORS preflight for each request in the mode `'no-cache'`.
 * - A WebKit session with no disk cache, such as a private window, gets whole replies in place of
 *   304s.
 */
export const pollInterceptor: HttpInterceptorFn = (request, next) => {
  const injector = inject(EnvironmentInjector);
  return new Observable<HttpEvent<unknown>>((subscriber) => {
    const call = traceToCall(subscriber);
    const send = (): Observable<HttpEvent<unknown>> => {
      if (request.context instanceof PollContext) {
        return next(request);
      }
      if (call && !call.hasEnded) {
        tracedSubscribers.add(subscriber);
        return sendForCall(call, request, next, injector);
      }
      return typeof ngDevMode === 'undefined' || ngDevMode
        ? injector.get(UntracedRequests).watchUntraced(next(request), request)
        : next(request);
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
  const freshness = freshnessOf(call.source, request.url);
  const responses = call.responseLog(() => new ResponseLog());
  const events = senderOf(injector)
    .poll(request, call.attempt, freshness, next)
    .pipe(responses.record(request.urlWithParams));
  if (typeof ngDevMode === 'undefined' || ngDevMode) {
    const checkForEarlyValue = (): void => {
      if (call.hasValue && responses.isEmpty) {
        warnOfEarlyValue(injector, request.url);
      }
    };
    const watched = injector.get(UntracedRequests).watchTraced(events, call.attempt);
    const checkError = (error: unknown): void => warnIfStatusIsGone(injector, error, request.url);
    return watched.pipe(tap({ error: checkError }), finalize(checkForEarlyValue));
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
