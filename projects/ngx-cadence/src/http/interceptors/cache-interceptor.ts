import { type HttpInterceptorFn, type HttpRequest, HttpResponse } from '@angular/common/http';
import { DestroyRef, InjectionToken } from '@angular/core';
import { tap } from 'rxjs';
import { checkCount, checkDuration } from '../../options/check-option';
import { CACHE_RESETS } from '../cache-resets';
import { headerKey } from '../header-key';
import { IS_POLL } from '../is-poll';
import { isTransferred } from '../transfer-cache';
import { parseUrl } from '../urls';
import { pageOf } from './page';
import { answeredAt, ResponseCache } from './response-cache';
import { SKIP_AUTH } from './skip-auth';
import { statefulInterceptor } from './stateful-interceptor';

const READS = ['GET', 'HEAD', 'OPTIONS', 'QUERY', 'JSONP'];

/** The caches of one app's injectors. A write through any of them outdates a path in all. */
const CACHES = /* @__PURE__ */ new InjectionToken<Set<ResponseCache>>('CACHES', {
  factory: () => new Set(),
});

/**
 * Keeps the replies to GETs in memory, and lets identical GETs under way share one request.
 * A write drops the entries of its path. Polls, errors and `no-store` replies are never kept.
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
    const page = pageOf(injector);
    const cache = new ResponseCache(ttl, maxEntries, injector.get(CACHE_RESETS));
    const caches = injector.get(CACHES).add(cache);
    injector.get(DestroyRef).onDestroy(() => caches.delete(cache));
    const drop = (url: URL): void => caches.forEach((one) => one.drop(url));

    return (request, next) => {
      const url = page.resolve(request.urlWithParams);
      if (!url) {
        return next(request);
      }
      if (!READS.includes(request.method)) {
        // A write takes effect at some time between its start and its end, even one that fails.
        drop(url);
        return next(request).pipe(
          tap({
            next: (event) => event instanceof HttpResponse && changedBy(event, url).forEach(drop),
            error: () => drop(url),
            unsubscribe: () => drop(url),
          }),
        );
      }
      if (request.method !== 'GET' || request.context.get(IS_POLL)) {
        return next(request);
      }
      const maxAge = maxAgeOf(request);
      if (!maxAge) {
        // Otherwise the next plain read would go back to the older reply.
        drop(url);
        return next(request);
      }
      // A kept reply has no progress to report, and a kept token would be the expired one.
      return wantsProgress(request) || request.context.get(SKIP_AUTH)
        ? next(request)
        : cache.read(keyOf(request, url), url, maxAge, () => next(request));
    };
  });
}

/** A write's own URL, the one it was redirected to, and those that its reply names (RFC 9111, section 4.4). */
function changedBy(response: HttpResponse<unknown>, url: URL): URL[] {
  const named = isTransferred(response) ? [] : ['Location', 'Content-Location'];
  const last = answeredAt(response, url);
  const links = named.flatMap((name) => parseUrl(response.headers.get(name) ?? '', last) ?? []);
  return [url, last, ...links];
}

/** The age in ms from which the request itself refuses a kept reply. */
function maxAgeOf({ cache, headers }: HttpRequest<unknown>): number {
  const wishes = `${cache} ${headers.getAll('Cache-Control')} ${headers.getAll('Pragma')}`;
  return /\b(no-store|no-cache|reload)\b/i.test(wishes)
    ? 0
    : Number(/\bmax-age="?(\d+)/i.exec(wishes)?.[1] ?? Infinity) * 1000;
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
function keyOf(request: HttpRequest<unknown>, url: URL): string {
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
