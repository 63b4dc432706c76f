import { isPlatformServer } from '@angular/common';
import {
  HttpBackend,
  HttpClient,
  HttpContext,
  HttpEvent,
  HttpRequest,
  HttpResponse,
  HttpResponseBase,
  HttpXhrBackend,
} from '@angular/common/http';
import { inject, Injectable, Injector, PLATFORM_ID, TransferState } from '@angular/core';
import { filter, MonoTypeOperatorFunction, Observable, tap } from 'rxjs';
import { requestError } from '../../http/api-error';
import { IS_POLL } from '../../http/is-poll';
import { isGarbled } from './charset';
import { hasCacheMode, isHome, pastCaches } from './freshness';
import { warnOfReply } from './source-warnings';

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
  readonly #answeredAtHome = new Map<string, boolean>();

  /** Sends a request marked with `IS_POLL`. Only a first one may be answered by a cache of the app's. */
  poll(request: HttpRequest<unknown>, first: boolean): Observable<HttpResponse<unknown>> {
    return this.send(this.prepare(request, first));
  }

  send(request: HttpRequest<unknown>): Observable<HttpResponse<unknown>> {
    return this.injector
      .get(HttpClient)
      .request<unknown>(request)
      .pipe(
        this.inspect(request),
        filter((event) => event instanceof HttpResponse),
      );
  }

  /** Marks a request as a poll's, and keeps caches from answering it. */
  prepare(request: HttpRequest<unknown>, first: boolean): HttpRequest<unknown> {
    // Interceptors write to a context, so each attempt gets its own.
    const context = new PollContext();
    for (const token of request.context.keys()) {
      context.set(token, request.context.get(token));
    }
    const usesXhr = this.#usesXhr;
    const answeredAtHome = this.#answeredAtHome.get(pathOf(request));
    return request.clone({
      ...(!this.#onServer && {
        ...pastCaches(request, { first, usesXhr, answeredAtHome }),
        cache: hasCacheMode(request, usesXhr) ? this.#cacheMode(request, first) : undefined,
      }),
      context: context.set(IS_POLL, true),
      transferCache: first && undefined,
    });
  }

  /** Notes which origin answers, and refuses a body that may have been misread. */
  inspect(request: HttpRequest<unknown>): MonoTypeOperatorFunction<HttpEvent<unknown>> {
    const hear = (reply: unknown): void => {
      if (reply instanceof HttpResponseBase && reply.url && !this.#onServer) {
        this.#answeredAtHome.set(pathOf(request), isHome(reply.url));
      }
      if (reply instanceof HttpResponse && !this.#usesXhr && isGarbled(request, reply)) {
        throw requestError('parse', 'got a charset other than UTF-8, which fetch cannot read', {
          url: request.urlWithParams,
          status: reply.status,
        });
      }
      if (typeof ngDevMode === 'undefined' || ngDevMode) {
        warnOfReply(this.injector, request, reply, this.#usesXhr);
      }
    };
    return tap<HttpEvent<unknown>>({ next: hear, error: hear });
  }

  #cacheMode({ cache }: HttpRequest<unknown>, first: boolean): RequestCache {
    if (cache === 'no-store' || cache === 'reload') {
      return cache;
    }
    // Both modes go to the server, but Angular's transfer cache only answers 'reload'.
    return first && !this.#transferState.isEmpty ? 'reload' : 'no-cache';
  }
}

/** Without its query, so that a cursor adds no entry for each request. */
function pathOf({ url }: HttpRequest<unknown>): string {
  return url.split('?')[0];
}
