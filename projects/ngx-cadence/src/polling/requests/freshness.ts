import type { HttpRequest, HttpResponse, HttpResponseBase } from '@angular/common/http';
import { isCacheable } from '../../http/is-cacheable';
import { readHeader } from '../../http/read-header';
import { isSameOrigin, withoutQuery } from '../../http/urls';

let pollIdCount = 0;

/**
 * Decides how the requests for one URL get past caches. Across origins that costs a CORS preflight,
 * which the server may reject. The URL does not tell its origin, since an interceptor or a redirect
 * may take a request elsewhere, so this goes by the responses so far.
 */
export class Freshness {
  /** The last response's URL, so that the same one is not parsed again. */
  #responseUrl: string | undefined;
  /** Whether the last response came from the page's origin. */
  #isSameOrigin: boolean | undefined;
  /** Once it is true it stays so, since a cache may still hold that response. */
  #mayBeCached: boolean | undefined;
  /** Whether the other origin that responds allows our headers, once they have been tried there. */
  #corsAllowsHeaders: boolean | undefined;

  /** Whether no response has yet shown if a cache may answer. */
  get isCachingUnknown(): boolean {
    return this.#mayBeCached === undefined;
  }

  get respondsFromSameOrigin(): boolean {
    return !!this.#isSameOrigin;
  }

  get mayRejectHeaders(): boolean {
    return !this.#corsAllowsHeaders;
  }

  /** The cache mode for the fetch backend. */
  cacheMode({ cache }: HttpRequest<unknown>, mayHydrate: boolean): RequestCache {
    if (cache === 'no-store' || cache === 'reload') {
      return cache;
    }
    // Of the modes that go to the server, Angular's transfer cache answers only this one.
    if (mayHydrate) {
      return 'reload';
    }
    // Under 'no-cache', Chromium repeats the preflight for every request.
    const isNeedless = this.#isSameOrigin === false && this.#mayBeCached === false;
    return isNeedless && cache !== 'no-cache' ? 'default' : 'no-cache';
  }

  /** The headers that a request needs to get past caches, if any. */
  headersFor(
    request: HttpRequest<unknown>,
    mayUseCaches: boolean,
    hasCacheMode: boolean,
  ): Record<string, string> | undefined {
    const passesBrowser = !hasCacheMode && this.#mayBeCached;
    // A service worker may answer the first request, so that an app that starts offline has a value.
    const passesWorker =
      !mayUseCaches && this.#isSameOrigin !== false && navigator.serviceWorker?.controller;
    if (!(passesBrowser || passesWorker) || !this.mayAddHeaders(request)) {
      return undefined;
    }
    const headers: Record<string, string> = {};
    if (passesWorker) {
      headers['ngsw-bypass'] = 'true';
    }
    if (passesBrowser) {
      headers['Cache-Control'] = request.headers.get('Cache-Control') ?? 'max-age=0';
      // WebKit ignores that header, and answers from memory unless another one has changed.
      if (this.#isSameOrigin) {
        headers['X-Poll-Id'] = `${Date.now()}-${++pollIdCount}`;
      }
    }
    return headers;
  }

  /** Caches answer only these two methods, and only these are safe to send twice. */
  mayAddHeaders({ method, url }: HttpRequest<unknown>): boolean {
    const isRead = method === 'GET' || method === 'HEAD';
    return isRead && this.#corsAllowsHeaders !== false && isSameOrigin(url);
  }

  recordOrigin({ url, status }: HttpResponseBase): void {
    // With no response, the URL is only that of the request, and says nothing of a redirect.
    if (!url || mayBeUnanswered(status)) {
      return;
    }
    if (url !== this.#responseUrl) {
      this.#isSameOrigin = isSameOrigin(url);
    }
    this.#responseUrl = url;
    if (this.#isSameOrigin) {
      this.#corsAllowsHeaders = undefined;
    }
  }

  /** @param mayHydrate whether the transfer cache, which drops headers, may have given the response */
  recordCaching(
    request: HttpRequest<unknown>,
    { headers, url, redirected }: HttpResponse<unknown>,
    mayHydrate: boolean,
  ): void {
    // A redirect's own headers cannot be read, and a response without a URL is one that an
    // interceptor has rebuilt. `s-maxage` is for a proxy's cache.
    const mayBeCached =
      !url ||
      (redirected ?? this.#seemsRedirected(request, url)) ||
      isCacheable(headers) ||
      /s-maxage/i.test(readHeader(headers, 'cache-control'));
    if (mayBeCached || !mayHydrate) {
      this.#mayBeCached ||= mayBeCached;
    }
  }

  /** Records whether the response that just came was had with our headers, or only without them. */
  recordHeadersAllowed(allowed: boolean): void {
    if (!this.#isSameOrigin) {
      this.#corsAllowsHeaders = allowed;
    }
  }

  /** XHR does not tell of a redirect. On the page's origin a wrong guess costs only our headers. */
  #seemsRedirected(request: HttpRequest<unknown>, responseUrl: string): boolean {
    return !!this.#isSameOrigin && !withoutQuery(responseUrl).endsWith(withoutQuery(request.url));
  }
}

/** A request that got no response has status 0, or a 504 that Angular's service worker has made up. */
function mayBeUnanswered(status: number): boolean {
  return status === 0 || status === 504;
}
