import {
  type HttpEvent,
  HttpEventType,
  type HttpInterceptorFn,
  type HttpRequest,
} from '@angular/common/http';
import { mergeMap, Observable, observeOn, queueScheduler, Subject, take } from 'rxjs';
import { checkCount } from '../../options/check-option';
import { requestError } from '../api-error';
import { ATTEMPT_TIMEOUT, type AttemptTimeout } from '../attempt-timeout';
import { IS_POLL } from '../is-poll';
import { originOf } from '../urls';
import { inThisZone } from '../zones';
import {
  type LimitedRequest,
  limiterFor,
  type OriginLimiter,
  type Priority,
  type RateLimits,
} from './origin-limiter';
import { pageLocationOf } from './page-location';
import { QueuedAttempt } from './queued-attempt';
import { REFRESH_TRACKER } from './refresh-tracker';
import { SKIP_AUTH } from './skip-auth';
import { statefulInterceptor } from './stateful-interceptor';

/**
 * Holds requests back to stay within limits for each origin, and sends them in the order they came,
 * polls last. Time in the queue does not count towards a poll's `timeout`. A request that finds the
 * queue full fails at once with an `ApiError` of kind `'limit'`.
 *
 * - A cancelled request frees its place. The next in line takes it after a timer of 0 ms, so
 *   requests that are cancelled together are never sent.
 * - During a token refresh, a `SKIP_AUTH` request goes first, and may take one place more than
 *   `concurrent` and `maxQueue` give. So a full queue cannot block the refresh.
 * - List it last. It then counts replays too, while a cached reply or a request that waits for a
 *   token takes no place.
 * - A waiting request holds a server render open. Each tab and each render counts for itself.
 * - Its timers run outside Angular's zone, and a reply arrives in the zone of its caller.
 */
export function rateLimitInterceptor(options: {
  /** How many requests may be under way at once. Default: any number. */
  concurrent?: number;
  /** How many requests may start within any one second. Default: any number. */
  perSecond?: number;
  /** How many requests may wait. Polls that wait do not keep other requests out. Default: 1000. */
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
    const attempts = new WeakMap<AttemptTimeout, QueuedAttempt>();

    const attemptOf = ({ context }: HttpRequest<unknown>): QueuedAttempt | undefined => {
      const timeout = context.get(ATTEMPT_TIMEOUT);
      if (timeout && !attempts.has(timeout)) {
        attempts.set(timeout, new QueuedAttempt(timeout));
      }
      return timeout && attempts.get(timeout);
    };

    return (request, next) => {
      const url = page.resolve(request.url);
      if (!url) {
        return next(request);
      }
      const limiter = limiterFor(limiters, originOf(url), limits);

      return new Observable<HttpEvent<unknown>>((subscriber) => {
        const attempt = attemptOf(request);
        const started = new Subject<void>();
        const limited: LimitedRequest = {
          priority: priorityOf(request, refreshes.isRefreshing),
          start: () => {
            attempt?.start(limited);
            started.next();
          },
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
        attempt?.add(limited);
        subscriber.add(() => {
          attempt?.remove(limited);
          limiter.remove(limited);
        });

        if (!subscriber.closed && !limiter.add(limited)) {
          const happened = `was not sent: its queue is full (maxQueue is ${maxQueue})`;
          subscriber.error(requestError('limit', happened, { url: request.urlWithParams }));
        }
      });
    };
  });
}

function priorityOf({ context }: HttpRequest<unknown>, isRefreshing: boolean): Priority {
  if (isRefreshing && context.get(SKIP_AUTH)) {
    return 'tokenRefresh';
  }
  return context.get(IS_POLL) ? 'poll' : 'normal';
}
