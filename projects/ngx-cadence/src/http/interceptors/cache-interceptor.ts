import { type HttpInterceptorFn, type HttpRequest, HttpResponse } from '@angular/common/http';
import { DestroyRef, InjectionToken } from '@angular/core';
import { tap } from 'rxjs';
import { checkCount, checkDuration } from '../../options/check-option';
import { CACHE_RESETS } from '../cache-resets';
import { headerKey } from '../header-key';
import { IS_POLL } from '../is-poll';
import { isTransferred } from '../transfer-cache';
import { parseUrl } from '../urls';
import { pageLocationOf } from './page-location';
import { finalUrl, ResponseCache } from './response-cache';
import { SKIP_AUTH } from './skip-auth';
import { statefulInterceptor } from './stateful-interceptor';

const READ_METHODS = ['GET', 'HEAD', 'OPTIONS', 'QUERY', 'JSONP'];

/** The caches of one app's injectors. A write through any of them invalidates its path in all. */
const CACHES = /* @__PURE__ */ new InjectionToken<Set<ResponseCache>>('CACHES', {
  factory: () => new Set(),
});

/**
 * Keeps the replies to GETs in memory, and gives each caller its own `structuredClone` of the body.
 * Identical GETs under way share one request, which is aborted when the last caller leaves.
 *
 * | What | Happens |
 * | --- | --- |
 * | a reply with `no-cache` or `max-age=0` | It is kept, since many frameworks send that by default. |
 * | an error, a 202, `no-store`, `Vary: *`, or a reply from the transfer cache | It is not kept. |
 * | a request with `IS_POLL` or `SKIP_AUTH`, or that reports progress | It passes by. |
 * | a write | It drops its exact path, with any query, and reads under way. `PUT /notes/1` does not drop `/notes`. |
 * | a write that is redirected, or answered with `Location` or `Content-Location` | It drops those paths too. |
 * | a GET with `cache: 'reload'`, `no-cache` or `no-store` | It goes to the server, and drops its path. |
 * | a GET with `Cache-Control: max-age` | It gets no reply that has been kept for longer. |
 * | `ApiPolling.reset()` with no keys | It empties the cache. |
 *
 * - Requests that differ in URL, headers, response type or credentials never share. Cookies and
 *   `HttpContext` are not part of the key, so where a cookie names the user, call `reset()` at
 *   sign-out.
 * - Age is read from `Date`, with no timer. Under `jasmine.clock()`, call `mockDate()`.
 * - The cache belongs to the injector that provides its `HttpClient`, so two server renders share
 *   nothing.
 */
export function cacheInterceptor(options: {
  /** The ms for which a reply is used. With 0, only requests under way are shared. */
  ttl: number;
  /** How many replies to keep; the least recently used one makes room. Default: 500. */
  maxEntries?: number;
}): HttpInterceptorFn {
  const { ttl, maxEntries = 500 } = options;
  checkDuration('ttl', ttl);
  checkCount('maxEntries', maxEntries, 1);

  return statefulInterceptor((injector) => {
    const page = pageLocationOf(injector);
    const cache = new ResponseCache(ttl, maxEntries, injector.get(CACHE_RESETS));
    const caches = injector.get(CACHES).add(cache);
    injector.get(DestroyRef).onDestroy(() => caches.delete(cache));
    const invalidate = (url: URL): void => caches.forEach((each) => each.invalidate(url));

    return (request, next) => {
      const url = page.resolve(request.urlWithParams);
      if (!url) {
        return next(request);
      }
      if (!READ_METHODS.includes(request.method)) {
        // A write takes effect at some time between its start and its end, even one that fails.
        invalidate(url);
        return next(request).pipe(
          tap({
            next: (event) => {
              if (event instanceof HttpResponse) {
                urlsChangedBy(event, url).forEach(invalidate);
              }
            },
            error: () => invalidate(url),
            unsubscribe: () => invalidate(url),
          }),
        );
      }
      if (request.method !== 'GET' || request.context.get(IS_POLL)) {
        return next(request);
      }
      const maxAge = maxAgeOf(request);
      if (maxAge === 0) {
        // Otherwise the next plain read would go back to the older reply.
        invalidate(url);
        return next(request);
      }
      // A cached reply has no progress to report, and a cached token would be the expired one.
      return wantsProgress(request) || request.context.get(SKIP_AUTH)
        ? next(request)
        : cache.read(cacheKey(request, url), url, maxAge, () => next(request));
    };
  });
}

/** A write's own URL, the one it was redirected to, and those that its reply names (RFC 9111, section 4.4). */
function urlsChangedBy(response: HttpResponse<unknown>, url: URL): URL[] {
  const responseUrl = finalUrl(response, url);
  // Angular warns of each look at a header that its transfer cache has dropped.
  const linkHeaders = isTransferred(response) ? [] : ['Location', 'Content-Location'];
  const links = linkHeaders.flatMap(
    (name) => parseUrl(response.headers.get(name) ?? '', responseUrl) ?? [],
  );
  return [url, responseUrl, ...links];
}

/** The age in ms from which a cached reply is too old for this request. */
function maxAgeOf({ cache, headers }: HttpRequest<unknown>): number {
  const directives = `${cache} ${headers.getAll('Cache-Control')} ${headers.getAll('Pragma')}`;
  if (/\b(no-store|no-cache|reload)\b/i.test(directives)) {
    return 0;
  }
  const maxAge = /\bmax-age="?(\d+)/i.exec(directives);
  return maxAge ? Number(maxAge[1]) * 1000 : Infinity;
}

/** Angular 22 has an option for each direction, which earlier versions' types lack. */
function wantsProgress(request: {
  reportProgress?: boolean;
  reportDownloadProgress?: boolean;
  reportUploadProgress?: boolean;
}): boolean | undefined {
  return request.reportProgress || request.reportDownloadProgress || request.reportUploadProgress;
}

/** Everything about a GET that can change its outcome. */
function cacheKey(request: HttpRequest<unknown>, url: URL): string {
  return JSON.stringify([
    url.href,
    headerKey(request.headers),
    request.responseType,
    request.withCredentials,
    request.credentials,
    request.mode,
    request.redirect,
    request.referrer,
    request.referrerPolicy,
    request.integrity,
    request.timeout,
    request.transferCache,
  ]);
}
