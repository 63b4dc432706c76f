import { HttpEvent, HttpResponse } from '@angular/common/http';
import { catchError, concat, defer, EMPTY, Observable, tap } from 'rxjs';
import { ApiError, requestError } from '../../http/api-error';
import type { Freshness } from './freshness';

type Events = Observable<HttpEvent<unknown>>;

/**
 * Sends a request with our headers, and once more without them if it gets no response. A preflight
 * that is rejected looks just like an outage, so only the second request can tell them apart.
 */
export function sendWithFallback(
  withHeaders: Events,
  withoutHeaders: () => Events,
  freshness: Freshness,
): Events {
  // An interceptor may swallow the failure, so the first request can also end with no error at all.
  let hasResponded = false;
  let failure: unknown;

  const firstTry = withHeaders.pipe(
    tap((event) => {
      if (event instanceof HttpResponse) {
        hasResponded = true;
        freshness.recordHeadersAllowed(true);
      }
    }),
    catchError((error: unknown) => {
      if (!mayBeRejection(error, freshness)) {
        throw error;
      }
      failure = error;
      return EMPTY;
    }),
  );

  // The page's own origin needs no preflight. If the second request ends there, the failure was
  // real, and what has answered now is probably a cache.
  const rethrowRealFailure = (): void => {
    if (freshness.respondsFromSameOrigin) {
      throw failure ?? requestError('unknown', 'ended without a value', {});
    }
  };
  const secondTry = (): Events =>
    withoutHeaders().pipe(
      tap({
        next: (event) => {
          if (event instanceof HttpResponse) {
            rethrowRealFailure();
            freshness.recordHeadersAllowed(false);
          }
        },
        error: rethrowRealFailure,
      }),
    );

  return concat(
    firstTry,
    defer(() => (hasResponded ? EMPTY : secondTry())),
  );
}

function mayBeRejection(error: unknown, freshness: Freshness): boolean {
  const { kind, status } = ApiError.from(error);
  // Angular's service worker makes a 504 of a request that got no response.
  const mayBeFromWorker = status === 504 && !freshness.respondsFromSameOrigin;
  return kind === 'network' || (kind === 'unknown' && !status) || mayBeFromWorker;
}
