import { HttpEventType, type HttpInterceptorFn, type HttpRequest } from '@angular/common/http';
import { tap } from 'rxjs';
import { checkCount, checkDuration } from '../../options/check-option';
import { headerKey } from '../header-key';
import { IS_POLL } from '../is-poll';
import { pageOf } from './page';
import { ResponseCache } from './response-cache';
import { SKIP_AUTH } from './skip-auth';
import { statefulInterceptor } from './stateful-interceptor';
import { originOf } from '../urls';

const READS = ['GET', 'HEAD', 'OPTIONS', 'JSONP'];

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
    const cache = new ResponseCache(ttl, maxEntries);

    return (request, next) => {
      const url = page.resolve(request.urlWithParams);
      if (!url) {
        return next(request);
      }
      const path = originOf(url) + url.pathname;
      const drop = (): void => cache.drop(path);

      if (!READS.includes(request.method)) {
        // A write takes effect at some time between its start and its end, even one that fails.
        drop();
        return next(request).pipe(
          tap({
            next: (event) => event.type === HttpEventType.Response && drop(),
            error: drop,
            unsubscribe: drop,
          }),
        );
      }
      if (request.method !== 'GET' || request.context.get(IS_POLL)) {
        return next(request);
      }
      if (asksForFresh(request)) {
        // Otherwise the next plain read would go back to the older reply.
        drop();
        return next(request);
      }
      // A kept reply has no progress to report, and a kept token would be the expired one.
      return request.reportProgress || request.context.get(SKIP_AUTH)
        ? next(request)
        : cache.read(keyOf(request, url), path, () => next(request));
    };
  });
}

function asksForFresh({ cache, headers }: HttpRequest<unknown>): boolean {
  return /\b(no-store|no-cache|reload|max-age=0)\b/i.test(
    `${cache} ${headers.getAll('Cache-Control')}`,
  );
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
