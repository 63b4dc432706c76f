import {
  HttpBackend,
  HttpClient,
  HttpContext,
  HttpRequest,
  HttpResponse,
  HttpXhrBackend,
} from '@angular/common/http';
import { isPlatformServer } from '@angular/common';
import { inject, Injectable, PLATFORM_ID, TransferState } from '@angular/core';
import { filter, map, Observable } from 'rxjs';
import { requestError } from '../../http/api-error';
import { IS_POLL } from '../../http/is-poll';
import { resolveUrl } from '../../http/urls';

type RequestUpdate = Parameters<HttpRequest<unknown>['clone']>[0];

/** Sends requests through the app's `HttpClient`, and evens out its two backends. */
@Injectable({ providedIn: 'root' })
export class HttpSender {
  readonly #http = inject(HttpClient);
  readonly #usesXhr = inject(HttpBackend) instanceof HttpXhrBackend;
  readonly #onServer = isPlatformServer(inject(PLATFORM_ID));
  readonly #transferState = inject(TransferState);

  /** Sends a request marked with `IS_POLL` that no cache may answer, but for hydration's. */
  poll(request: HttpRequest<unknown>, first: boolean): Observable<HttpResponse<unknown>> {
    // Interceptors write to a context, so each attempt gets its own.
    const context = new HttpContext();
    for (const token of request.context.keys()) {
      context.set(token, request.context.get(token));
    }
    return this.send(
      request.clone({
        ...this.#freshness(request, first),
        context: context.set(IS_POLL, true),
        transferCache: first ? undefined : false,
      }),
    );
  }

  send(request: HttpRequest<unknown>): Observable<HttpResponse<unknown>> {
    return this.#http.request<unknown>(request).pipe(
      filter((event) => event instanceof HttpResponse),
      map((response) => {
        if (!this.#usesXhr && isGarbled(response)) {
          throw requestError('parse', 'got a charset other than UTF-8, which fetch cannot read', {
            url: request.urlWithParams,
            status: response.status,
          });
        }
        return response;
      }),
    );
  }

  #freshness(request: HttpRequest<unknown>, first: boolean): RequestUpdate {
    if (this.#onServer) {
      return {};
    }
    if (!this.#usesXhr) {
      // Both modes go to the server, but Angular's transfer cache only answers 'reload'.
      return { cache: first && !this.#transferState.isEmpty ? 'reload' : 'no-cache' };
    }
    // XHR has no cache mode. The header does as well, but across origins it forces a preflight.
    return resolveUrl(request.url).origin === location.origin &&
      !request.headers.has('Cache-Control')
      ? { setHeaders: { 'Cache-Control': 'max-age=0' } }
      : {};
  }
}

/** fetch decodes as UTF-8 whatever is declared, and only ASCII is sure to survive that. */
function isGarbled({ headers, body }: HttpResponse<unknown>): boolean {
  return (
    /charset=(?!["']?utf-?8)/i.test(headers.get('Content-Type') ?? '') &&
    /[^\s -~]/.test(typeof body === 'string' ? body : JSON.stringify(body))
  );
}
