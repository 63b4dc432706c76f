import { type HttpEvent, HttpEventType, type HttpInterceptorFn } from '@angular/common/http';
import { mergeMap, Observable, observeOn, queueScheduler, Subject, take } from 'rxjs';
import { checkCount } from '../../options/check-option';
import { requestError } from '../api-error';
import { pageOf } from './page';
import { type LaneLimits, laneFor, type RequestLane, type Ticket } from './request-lane';
import { REFRESHES, SKIP_AUTH } from './skip-auth';
import { statefulInterceptor } from './stateful-interceptor';
import { originOf } from '../urls';
import { inThisZone } from '../zones';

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
  const limits: LaneLimits = {
    concurrent: checkCount('concurrent', concurrent, 1),
    perSecond: checkCount('perSecond', perSecond, 1),
    maxQueue: checkCount('maxQueue', maxQueue, 0),
  };

  return statefulInterceptor((injector) => {
    const page = pageOf(injector);
    const refreshes = injector.get(REFRESHES);
    const lanes = new Map<string, RequestLane>();

    return (request, next) => {
      const url = page.resolve(request.url);
      if (!url) {
        return next(request);
      }
      const lane = laneFor(lanes, originOf(url), limits);
      // The requests that fill the lane may all be waiting for the token that this one fetches.
      const urgent = refreshes.running > 0 && request.context.get(SKIP_AUTH);

      return new Observable<HttpEvent<unknown>>((subscriber) => {
        const turn = new Subject<void>();
        const ticket: Ticket = { urgent, start: () => turn.next() };
        const events = turn.pipe(
          take(1),
          // Replies that come synchronously would otherwise nest the whole queue on the stack.
          observeOn(queueScheduler),
          inThisZone(),
          mergeMap(() => next(request)),
        );
        subscriber.add(
          events.subscribe({
            next: (event) =>
              event.type === HttpEventType.Response
                ? lane.finish(ticket, () => subscriber.next(event))
                : subscriber.next(event),
            error: (error: unknown) => lane.finish(ticket, () => subscriber.error(error)),
            complete: () => lane.finish(ticket, () => subscriber.complete()),
          }),
        );
        subscriber.add(() => lane.leave(ticket));

        if (!subscriber.closed && !lane.enter(ticket)) {
          // It leaves first, so that a caller who tries again does not find itself in the queue.
          lane.leave(ticket);
          const happened = `was not sent: its queue is full (maxQueue is ${maxQueue})`;
          subscriber.error(requestError('limit', happened, { url: request.urlWithParams }));
        }
      });
    };
  });
}
