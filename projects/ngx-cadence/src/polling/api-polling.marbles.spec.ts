import { TestBed } from '@angular/core/testing';
import { defer, takeUntil } from 'rxjs';
import { RunHelpers, TestScheduler } from 'rxjs/testing';
import { ApiPolling } from './api-polling';

describe('ApiPolling under the TestScheduler', () => {
  const marbles = (spec: (helpers: RunHelpers, polling: ApiPolling) => void) => () =>
    new TestScheduler((actual, expected) => expect(actual).toEqual(expected)).run((helpers) =>
      spec(helpers, TestBed.inject(ApiPolling)),
    );
  const quiet = { equal: () => false, onError: () => undefined };

  it(
    'counts the interval from the end of a reply, and aborts when the subscriber leaves',
    marbles(({ cold, hot, expectObservable, expectSubscriptions }, polling) => {
      const reply = cold('--a');
      const destroy$ = hot('-----------x');
      const values = polling.poll(() => reply, { ...quiet, interval: 3 });
      expectObservable(values.pipe(takeUntil(destroy$))).toBe('--a----a---|');
      expectSubscriptions(reply.subscriptions).toBe(['^-!', '-----^-!', '----------^!']);
    }),
  );

  it(
    'doubles the wait after each failure, and returns to the interval after a success',
    marbles(({ cold, expectObservable }, polling) => {
      const replies = [cold('#'), cold('#'), cold('#'), cold('a'), cold('#'), cold('b')];
      const values = polling.poll(() => replies.shift()!, {
        ...quiet,
        interval: 100,
        retry: { jitter: false },
        until: (value) => value === 'b',
      });
      expectObservable(values).toBe('7s a 1099ms (b|)');
    }),
  );

  it(
    'aborts an attempt at its timeout',
    marbles(({ cold, expectObservable, expectSubscriptions }, polling) => {
      const hang = cold('-');
      const values = polling.poll(() => hang, {
        ...quiet,
        timeout: 4,
        retry: { count: 1, delay: 2, jitter: false },
      });
      const error = jasmine.objectContaining({ kind: 'timeout', attempts: 2 });
      expectObservable(values).toBe('----------#', undefined, error);
      expectSubscriptions(hang.subscriptions).toBe(['^---!', '------^---!']);
    }),
  );

  it(
    'rests while paused, and polls on resuming only if a poll is due',
    marbles(({ cold, hot, expectObservable }, polling) => {
      const paused = hot('-tf---t-------f', { t: true, f: false });
      const values = polling.poll(() => defer(() => cold('a')), { ...quiet, interval: 4, paused });
      expectObservable(values, '^------------------!').toBe('a---a---------a---a');
    }),
  );
});
