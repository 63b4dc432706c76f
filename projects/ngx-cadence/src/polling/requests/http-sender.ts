import { isPlatformServer } from '@angular/common';
import {
  HttpBackend,
  HttpClient,
  HttpContext,
  HttpRequest,
  HttpResponse,
  HttpResponseBase,
  HttpXhrBackend,
} from '@angular/common/http';
import { inject, Injectable, Injector, PLATFORM_ID, TransferState } from '@angular/core';
import { catchError, filter, map, Observable } from 'rxjs';
import { requestError } from '../../http/api-error';
import { IS_POLL } from '../../http/is-poll';
import { warnOfLostText, warnOfStaleReplies } from '../warnings/source-warnings';
import { isGarbled } from './charset';
import { cacheMode, Freshness, hasCacheMode } from './freshness';

/** The context of a request that has been prepared, which `pollInterceptor` then leaves alone. */
export class PollContext extends HttpContext {}

/** Sends requests through the app's `HttpClient`, and evens out its two backends. */
@Injectable({ providedIn: 'root' })
export class HttpSender {
  /** Angular 20 has no `HttpClient` unless it is provided, and a function source needs none. */
  readonly injector = inject(Injector);
  readonly #usesXhr = inject(HttpBackend, { optional: true }) instanceof HttpXhrBackend;
  readonly #onServer = isPlatformServer(inject(PLATFORM_ID));
  readonly #transferState = inject(TransferState);

  /** Sends a request marked with `IS_POLL`. The app's own caches may answer only a first one. */
  poll(
    request: HttpRequest<unknown>,
    first: boolean,
    freshness: Freshness,
  ): Observable<HttpResponse<unknown>> {
    return this.send(this.prepare(request, first, freshness), freshness);
  }

  send(request: HttpRequest<unknown>, freshness?: Freshness): Observable<HttpResponse<unknown>> {
    return this.injector
      .get(HttpClient)
      .request<unknown>(request)
      .pipe(
        filter((event) => event instanceof HttpResponse),
        catchError((error: unknown) => {
          throw this.check(request, error, freshness);
        }),
        map((response) => this.check(request, response, freshness)),
      );
  }

  /** Marks a request as a poll's, and keeps caches from answering it. */
  prepare(
    request: HttpRequest<unknown>,
    first: boolean,
    freshness: Freshness,
  ): HttpRequest<unknown> {
    // Interceptors write to a context, so each attempt gets its own.
    const context = new PollContext();
    for (const token of request.context.keys()) {
      context.set(token, request.context.get(token));
    }
    context.set(IS_POLL, true);
    const marks = { context, transferCache: first ? undefined : false };
    if (this.#onServer) {
      return request.clone(marks);
    }
    const hasMode = hasCacheMode(request, this.#usesXhr);
    const mayHydrate = first && !this.#transferState.isEmpty;
    return request.clone({
      ...marks,
      ...freshness.pastCaches(request, first, hasMode),
      cache: hasMode ? cacheMode(request, mayHydrate) : undefined,
    });
  }

  /** Records which origin responded, and throws for a body that may have been misread. */
  check<R>(request: HttpRequest<unknown>, result: R, freshness: Freshness | undefined): R {
    if (result instanceof HttpResponseBase && result.url && !this.#onServer) {
      freshness?.record(result.url);
    }
    if (!(result instanceof HttpResponse)) {
      return result;
    }
    if (!this.#usesXhr && isGarbled(request, result)) {
      throw requestError('parse', 'got a charset other than UTF-8, which fetch cannot read', {
        url: request.urlWithParams,
        status: result.status,
        cause: result,
      });
    }
    if (typeof ngDevMode === 'undefined' || ngDevMode) {
      warnOfLostText(this.injector, request, result);
      if (freshness && !this.#onServer) {
        const backend = {
          isXhr: this.#usesXhr,
          hasCacheMode: hasCacheMode(request, this.#usesXhr),
        };
        warnOfStaleReplies(this.injector, request, result, backend);
      }
    }
    return result;
  }
}
