import type { HttpRequest, HttpResponseBase } from '@angular/common/http';
import { isCacheable } from '../../http/is-cacheable';
import { readHeader } from '../../http/read-header';
import { isSameOrigin, withoutQuery } from '../../http/urls';
import { HeaderFallback } from './header-fallback';

let pollIdCount = 0;

/**
 * Decides how the requests for one URL get past caches. Across origins that costs a CORS preflight,
 * which the server may reject. The URL does not tell its origin, since an interceptor or a redirect
 * may take a request elsewhere, so this goes by the responses so far.
 */
export class Freshness {
  /** The last response's URL, so that the same one is not parsed again. */
  #responseUrl: string | undefined;
  /** Where the last response came from, as against the page. */
  #origin: 'unknown' | 'same' | 'other' = 'unknown';
  /** Once it is `'possible'` it stays so, since a cache may still hold that response. */
  #caching: 'unknown' | 'unseen' | 'possible' = 'unknown';
  #fallback: HeaderFallback | undefined;

  /** Whether no response has yet shown if a cache may answer. */
  get isCachingUnknown(): boolean {
    return this.#caching === 'unknown';
  }

  /** What sends a request that has our headers. */
  get fallback(): HeaderFallback {
    return (this.#fallback ??= new HeaderFallback(() => this.#origin === 'same'));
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
    const isNeedless = this.#origin === 'other' && this.#caching === 'unseen';
    return isNeedless && cache !== 'no-cache' ? 'default' : 'no-cache';
  }

  /** The headers that a request needs to get past caches, if any. */
  headersFor(
    request: HttpRequest<unknown>,
    mayUseCaches: boolean,
    hasCacheMode: boolean,
  ): Record<string, string> | undefined {
    const passesBrowser = !hasCacheMode && this.#caching === 'possible';
    // A service worker may answer the first request, so that an app that starts offline has a value.
    const passesWorker =
      !mayUseCaches && this.#origin !== 'other' && navigator.serviceWorker?.controller;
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
      if (this.#origin === 'same') {
        headers['X-Poll-Id'] = `${Date.now()}-${++pollIdCount}`;
      }
    }
    return headers;
  }

  /** Caches answer only these two methods, and only these are safe to send twice. */
  mayAddHeaders({ method, url }: HttpRequest<unknown>): boolean {
    const isRead = method === 'GET' || method === 'HEAD';
    return isRead && !this.#fallback?.isRejected && isSameOrigin(url);
  }

  recordOrigin({ url }: HttpResponseBase): void {
    if (!url) {
      return;
    }
    if (url !== this.#responseUrl) {
      const origin = isSameOrigin(url) ? 'same' : 'other';
      if (origin === 'same' && this.#origin === 'other') {
        this.#fallback?.forgetVerdict();
      }
      this.#origin = origin;
    }
    this.#responseUrl = url;
  }

  /** @param mayHydrate whether the transfer cache, which drops headers, may have given the response */
  recordCaching(
    request: HttpRequest<unknown>,
    { headers, url, redirected }: HttpResponseBase,
    mayHydrate: boolean,
  ): void {
    if (this.#caching === 'possible') {
      return;
    }
    // A redirect's own headers cannot be read, and a response without a URL is one that an
    // interceptor has rebuilt. `s-maxage` is for a proxy's cache.
    const isPossible =
      !url ||
      (redirected ?? this.#seemsRedirected(request, url)) ||
      isCacheable(headers) ||
      /s-maxage/i.test(readHeader(headers, 'cache-control'));
    if (isPossible) {
      this.#caching = 'possible';
    } else if (!mayHydrate) {
      this.#caching = 'unseen';
    }
  }

  /** XHR does not tell of a redirect. On the page's origin a wrong guess costs only our headers. */
  #seemsRedirected(request: HttpRequest<unknown>, responseUrl: string): boolean {
    return (
      this.#origin === 'same' && !withoutQuery(responseUrl).endsWith(withoutQuery(request.url))
    );
  }
}
