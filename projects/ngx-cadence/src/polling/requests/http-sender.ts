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
import { isGarbled } from './charset';
import { cacheMode, hasCacheMode, isHome, pastCaches } from './freshness';
import { warnOfReply } from '../warnings/source-warnings';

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

  /** Sends a request marked with `IS_POLL`. The app's own caches may answer only a first one. */
  poll(request: HttpRequest<unknown>, first: boolean): Observable<HttpResponse<unknown>> {
    return this.send(this.prepare(request, first));
  }

  send(request: HttpRequest<unknown>): Observable<HttpResponse<unknown>> {
    return this.injector
      .get(HttpClient)
      .request<unknown>(request)
      .pipe(
        filter((event) => event instanceof HttpResponse),
        catchError((error: unknown) => {
          throw this.hear(request, error);
        }),
        map((response) => this.hear(request, response)),
      );
  }

  /** Marks a request as a poll's, and keeps caches from answering it. */
  prepare(request: HttpRequest<unknown>, first: boolean): HttpRequest<unknown> {
    // Interceptors write to a context, so each attempt gets its own.
    const context = new PollContext();
    for (const token of request.context.keys()) {
      context.set(token, request.context.get(token));
    }
    const hasMode = hasCacheMode(request, this.#usesXhr);
    return request.clone({
      ...(!this.#onServer && {
        ...pastCaches(request, first, hasMode, this.#answeredAtHome.get(pathOf(request))),
        cache: hasMode ? cacheMode(request, first && !this.#transferState.isEmpty) : undefined,
      }),
      context: context.set(IS_POLL, true),
      transferCache: first && undefined,
    });
  }

  /** Notes which origin answers, and refuses a body that may have been misread. */
  hear<R>(request: HttpRequest<unknown>, reply: R): R {
    if (reply instanceof HttpResponseBase && reply.url && !this.#onServer) {
      this.#answeredAtHome.set(pathOf(request), isHome(reply.url));
    }
    if (reply instanceof HttpResponse && !this.#usesXhr && isGarbled(request, reply)) {
      throw requestError('parse', 'got a charset other than UTF-8, which fetch cannot read', {
        url: request.urlWithParams,
        status: reply.status,
        cause: reply,
      });
    }
    if (typeof ngDevMode === 'undefined' || ngDevMode) {
      warnOfReply(this.injector, request, reply, this.#usesXhr);
    }
    return reply;
  }
}

/** Without its query, so that a cursor adds no entry for each request. */
function pathOf({ url }: HttpRequest<unknown>): string {
  return url.split('?')[0];
}
