import { type HttpEvent, HttpEventType, type HttpInterceptorFn } from '@angular/common/http';
import { mergeMap, Observable, observeOn, queueScheduler, Subject, take } from 'rxjs';
import { checkCount } from '../../options/check-option';
import { requestError } from '../api-error';
import { originOf } from '../urls';
import { inThisZone } from '../zones';
import {
  type LimitedRequest,
  limiterFor,
  type OriginLimiter,
  type RateLimits,
} from './origin-limiter';
import { pageLocationOf } from './page-location';
import { REFRESH_TRACKER } from './refresh-tracker';
import { SKIP_AUTH } from './skip-auth';
import { statefulInterceptor } from './stateful-interceptor';

/**
 * Holds requests back to stay within limits for each origin, and sends them in the order they came.
 * A request that finds the queue full fails at once with an `ApiError` of kind `'limit'`.
 */
export function rateLimitInterceptor(options: {
  /** How many requests may be under way at once. Default: any number. */
  concurrent?: number;
  /** How many requests may start within any one second. Default: any number. */
  perSecond?: number;
  /** How many requests may wait. Default: 1000. */
  maxQueue?: number;
}): HttpInterceptorFn {
  const { concurrent = Infinity, perSecond = Infinity, maxQueue = 1000 } = options;
  const limits: RateLimits = {
    concurrent: checkCount('concurrent', concurrent, 1),
    perSecond: checkCount('perSecond', perSecond, 1),
    maxQueue: checkCount('maxQueue', maxQueue, 0),
  };

  return statefulInterceptor((injector) => {
    const page = pageLocationOf(injector);
    const refreshes = injector.get(REFRESH_TRACKER);
    const limiters = new Map<string, OriginLimiter>();

    return (request, next) => {
      const url = page.resolve(request.url);
      if (!url) {
        return next(request);
      }
      const limiter = limiterFor(limiters, originOf(url), limits);
      const isTokenRefresh = refreshes.isRefreshing && request.context.get(SKIP_AUTH);

      return new Observable<HttpEvent<unknown>>((subscriber) => {
        const started = new Subject<void>();
        const limited: LimitedRequest = {
          priority: isTokenRefresh ? 'tokenRefresh' : 'normal',
          start: () => started.next(),
        };
        const events = started.pipe(
          take(1),
          // Replies that come synchronously would otherwise nest the whole queue on the stack.
          observeOn(queueScheduler),
          inThisZone(),
          mergeMap(() => next(request)),
        );
        subscriber.add(
          events.subscribe({
            next: (event) => {
              if (event.type === HttpEventType.Response) {
                limiter.finish(limited, () => subscriber.next(event));
              } else {
                subscriber.next(event);
              }
            },
            error: (error: unknown) => limiter.finish(limited, () => subscriber.error(error)),
            complete: () => limiter.finish(limited, () => subscriber.complete()),
          }),
        );
        subscriber.add(() => limiter.remove(limited));

        if (!subscriber.closed && !limiter.add(limited)) {
          const happened = `was not sent: its queue is full (maxQueue is ${maxQueue})`;
          subscriber.error(requestError('limit', happened, { url: request.urlWithParams }));
        }
      });
    };
  });
}
