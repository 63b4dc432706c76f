import { isPlatformServer } from '@angular/common';
import {
  HttpBackend,
  HttpClient,
  HttpContext,
  HttpEvent,
  HttpHandlerFn,
  HttpRequest,
  HttpResponse,
  HttpResponseBase,
  HttpXhrBackend,
} from '@angular/common/http';
import { inject, Injectable, Injector, PLATFORM_ID, TransferState } from '@angular/core';
import { catchError, concat, defer, EMPTY, Observable, takeWhile, tap } from 'rxjs';
import { ApiError, judgeByStatus, requestError } from '../../http/api-error';
import { ATTEMPT_TIMEOUT, AttemptTimeout } from '../../http/attempt-timeout';
import { isCacheable } from '../../http/is-cacheable';
import { IS_POLL } from '../../http/is-poll';
import type { AttemptContext } from '../loop/source';
import { warnIfStatusIsGone } from '../warnings/hidden-statuses';
import { warnOfDoubtfulText, warnOfStaleReplies } from '../warnings/response-warnings';
import { isGarbled } from './charset';
import type { Freshness } from './freshness';
import { responseIn } from './response-in';

type Events = Observable<HttpEvent<unknown>>;

/** What a request needs to know of the attempt that it belongs to. */
type RequestAttempt = Pick<AttemptContext, 'mayUseCaches' | 'suspendTimeout'>;

/** The context of a request that `HttpSender` has made, which `pollInterceptor` then leaves alone. */
export class PollContext extends HttpContext {}

/** Sends requests through the app's `HttpClient`, and evens out its two backends. */
@Injectable({ providedIn: 'root' })
export class HttpSender {
  /** Angular 20 has no `HttpClient` unless it is provided, and a function source needs none. */
  readonly injector = inject(Injector);
  readonly #usesXhr = inject(HttpBackend, { optional: true }) instanceof HttpXhrBackend;
  readonly #onServer = isPlatformServer(inject(PLATFORM_ID));
  readonly #transferState = inject(TransferState);
  readonly #viaClient: HttpHandlerFn = (request) => this.injector.get(HttpClient).request(request);

  /** Sends the start of a job. It is the user's own request, so it is not marked as a poll's. */
  startJob(request: HttpRequest<unknown>, attempt: AttemptTimeout, freshness: Freshness): Events {
    const start = request.clone({ context: copyContext(request, attempt), transferCache: false });
    return this.#send(start, freshness, this.#viaClient);
  }

  /**
   * Sends a poll's request so that no cache answers it, except for the app's own in a first attempt.
   *
   * @param next is the rest of the chain, for a request that is already inside `HttpClient`
   */
  poll(
    request: HttpRequest<unknown>,
    attempt: RequestAttempt,
    freshness: Freshness,
    next = this.#viaClient,
  ): Events {
    const { mayUseCaches } = attempt;
    const isFetch = !this.#usesXhr && !this.#onServer;
    // The fetch backend of Angular 20.0 has no cache mode either.
    const hasCacheMode = isFetch && 'cache' in request;
    const mayHydrate = mayUseCaches && !this.#transferState.isEmpty;
    const send = (setHeaders?: Record<string, string>): Events => {
      const prepared = request.clone({
        context: copyContext(request, attempt).set(IS_POLL, true),
        transferCache: mayUseCaches ? undefined : false,
        cache: hasCacheMode ? freshness.cacheMode(request, mayHydrate) : undefined,
        priority: isFetch ? (request.priority ?? 'low') : undefined,
        setHeaders,
      });
      return this.#send(prepared, freshness, next, (response) => {
        freshness.recordCaching(request, response, mayHydrate);
        if (typeof ngDevMode === 'undefined' || ngDevMode) {
          const backend = { isXhr: this.#usesXhr, hasCacheMode };
          warnOfStaleReplies(this.injector, prepared, response, backend);
        }
      });
    };
    if (this.#onServer) {
      return send();
    }

    const headers = freshness.headersFor(request, mayUseCaches, hasCacheMode);
    const events = headers ? freshness.fallback.send(send(headers), send) : send();
    if (hasCacheMode || !freshness.isCachingUnknown) {
      return events;
    }
    // XHR gets a header only once a response has shown the need. That response may itself have come
    // from the cache, so it is requested again.
    const mayBeStale = (result: unknown): boolean => {
      const response = responseIn(result);
      return !!response && isCacheable(response.headers) && freshness.mayAddHeaders(request);
    };
    return resendIf(mayBeStale, events, () => this.poll(request, attempt, freshness, next));
  }

  /** Judges what came out of `HttpClient` for `url`, however the app's interceptors have wrapped it. */
  toApiError(thrown: unknown, url: string): ApiError {
    if (typeof ngDevMode === 'undefined' || ngDevMode) {
      warnIfStatusIsGone(this.injector, thrown, url);
    }
    return judgeByStatus(thrown, url);
  }

  #send(
    request: HttpRequest<unknown>,
    freshness: Freshness,
    next: HttpHandlerFn,
    onResponse?: (response: HttpResponseBase) => void,
  ): Events {
    const inspect = (result: unknown): void => {
      const response = this.#onServer ? undefined : responseIn(result);
      if (response) {
        freshness.recordOrigin(response);
        onResponse?.(response);
      }
      if (result instanceof HttpResponse) {
        this.#checkCharset(request, result);
      }
    };
    return next(request).pipe(tap<HttpEvent<unknown>>({ next: inspect, error: inspect }));
  }

  #checkCharset(request: HttpRequest<unknown>, response: HttpResponse<unknown>): void {
    if (!this.#usesXhr && isGarbled(request, response)) {
      throw requestError('parse', 'got a charset other than UTF-8, which fetch cannot read', {
        url: request.urlWithParams,
        status: response.status,
        cause: response,
      });
    }
    if (typeof ngDevMode === 'undefined' || ngDevMode) {
      warnOfDoubtfulText(this.injector, request, response, this.#usesXhr);
    }
  }
}

/** Drops an event or an error that `isStale` picks out, and goes on with `resend`. */
function resendIf(
  isStale: (result: unknown) => boolean,
  events: Events,
  resend: () => Events,
): Events {
  let wasStale = false;
  const check = (result: unknown): boolean => {
    wasStale = isStale(result);
    return wasStale;
  };
  const untilStale = events.pipe(
    takeWhile((event) => !check(event)),
    catchError((error: unknown) => {
      if (!check(error)) {
        throw error;
      }
      return EMPTY;
    }),
  );
  return concat(
    untilStale,
    defer(() => (wasStale ? resend() : EMPTY)),
  );
}

/** Interceptors write to a context, so each request gets its own. */
function copyContext({ context }: HttpRequest<unknown>, attempt: AttemptTimeout): HttpContext {
  const copy = new PollContext();
  for (const token of context.keys()) {
    copy.set(token, context.get(token));
  }
  return copy.set(ATTEMPT_TIMEOUT, attempt);
}
