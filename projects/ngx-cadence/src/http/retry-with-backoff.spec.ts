import { HttpErrorResponse, HttpHeaders } from '@angular/common/http';
import { NgZone } from '@angular/core';
import { TestBed } from '@angular/core/testing';
import { defer, of, Subject, takeUntil, throwError } from 'rxjs';
import { TestScheduler } from 'rxjs/testing';
import { useFakeClock } from '../../spec-support/fake-clock';
import { record, timerZones } from '../../spec-support/intercepted-client';
import { HAS_ZONE } from '../../spec-support/zone';
import { ApiError } from './api-error';
import { retryWithBackoff } from './retry-with-backoff';

const reply = (status: number, headers = {}) =>
  new HttpErrorResponse({ status, url: '/a', headers: new HttpHeaders(headers) });

function failing(times: number, error: unknown = reply(500)) {
  let left = times;
  return defer(() => (left-- > 0 ? throwError(() => error) : of('ok')));
}

describe('retryWithBackoff', () => {
  describe('in marbles', () => {
    const marbles: TestScheduler['run'] = (spec) =>
      new TestScheduler((actual, expected) => expect(actual).toEqual(expected)).run(spec);
    const failure = (attempts: number, status = 500) =>
      jasmine.objectContaining({ kind: 'http', status, attempts });

    it('retries three times, after 1, 2 and 4 s, then fails with an ApiError', () => {
      marbles(({ cold, expectObservable, expectSubscriptions }) => {
        const source = cold('-#', {}, reply(500));
        const retried = source.pipe(retryWithBackoff({ jitter: false }));
        expectObservable(retried).toBe('7004ms #', {}, failure(4));
        expectSubscriptions(source.subscriptions).toBe([
          '^!',
          '1001ms ^!',
          '3002ms ^!',
          '7003ms ^!',
        ]);
      });
    });

    it('waits no longer than maxDelay', () => {
      marbles(({ expectObservable }) => {
        const options = { count: 4, delay: 10, maxDelay: 25, jitter: false };
        expectObservable(failing(4).pipe(retryWithBackoff(options))).toBe('80ms (a|)', { a: 'ok' });
      });
    });

    it('lets Retry-After lengthen a wait past maxDelay, but not shorten one', () => {
      marbles(({ expectObservable }) => {
        const limited = () => failing(1, reply(429, { 'Retry-After': '3' }));
        const longer = limited().pipe(retryWithBackoff({ maxDelay: 10 }));
        const shorter = limited().pipe(retryWithBackoff({ delay: 5000, jitter: false }));
        expectObservable(longer).toBe('3s (a|)', { a: 'ok' });
        expectObservable(shorter).toBe('5s (a|)', { a: 'ok' });
      });
    });

    it('fails at once on a 404, unless `when` says otherwise', () => {
      marbles(({ expectObservable }) => {
        const missing = () => failing(1, reply(404));
        const patient = retryWithBackoff({ jitter: false, when: (error) => error.status === 404 });
        expectObservable(missing().pipe(retryWithBackoff())).toBe('#', {}, failure(1, 404));
        expectObservable(missing().pipe(patient)).toBe('1s (a|)', { a: 'ok' });
      });
    });

    it('gives up on a source that emits before each failure', () => {
      marbles(({ cold, expectObservable }) => {
        const retried = cold('a#', { a: 1 }, reply(500)).pipe(
          retryWithBackoff({ count: 1, delay: 2, jitter: false }),
        );
        expectObservable(retried, '^ 1s !').toBe('a--a#', { a: 1 }, failure(2));
      });
    });
  });

  describe('on a clock', () => {
    const clock = useFakeClock();

    it('tells onRetry of each failure and its jittered wait', () => {
      spyOn(Math, 'random').and.returnValues(0, 0.5);
      const log: number[][] = [];
      const onRetry = (error: ApiError, wait: number) => log.push([error.attempts, wait]);
      const seen = record(failing(2).pipe(retryWithBackoff({ onRetry })));
      clock.tick(1999);
      expect(seen.values).toEqual([]);
      clock.tick(1);
      expect(seen.values).toEqual(['ok']);
      expect(log).toEqual([
        [1, 500],
        [2, 1500],
      ]);
    });

    it('counts for each subscriber', () => {
      const retried = failing(Infinity).pipe(retryWithBackoff({ count: 1 }));
      const both = [record(retried), record(retried)];
      clock.tick(1000);
      expect(both.map(({ error }) => error.attempts)).toEqual([2, 2]);
    });

    it('hands a throw in onRetry to the subscriber', () => {
      const bug = new Error('bug');
      const onRetry = () => {
        throw bug;
      };
      expect(record(failing(1).pipe(retryWithBackoff({ onRetry }))).error).toBe(bug);
    });

    it('really waits longer than 2^31 ms', () => {
      const delay = 2 ** 32;
      const seen = record(
        failing(1).pipe(retryWithBackoff({ delay, maxDelay: delay, jitter: false })),
      );
      clock.tick(delay - 1);
      expect(seen.values).toEqual([]);
      clock.tick(1);
      expect(seen.values).toEqual(['ok']);
    });

    it('leaves no timer after takeUntil(destroy$)', () => {
      const destroy$ = new Subject<void>();
      record(failing(1).pipe(retryWithBackoff(), takeUntil(destroy$)));
      expect(clock.timers()).toBe(1);
      destroy$.next();
      expect(clock.timers()).toBe(0);
    });

    it('waits outside the zone, and goes on in the zone of its subscriber', () => {
      const zone = TestBed.inject(NgZone);
      const timers = timerZones();
      const inside = zone.run(() => record(failing(1).pipe(retryWithBackoff())));
      const outside = record(failing(1).pipe(retryWithBackoff()));
      clock.tick(1000);
      expect(timers).toEqual([false, false]);
      expect([inside.inZone, outside.inZone]).toEqual([[HAS_ZONE], [false]]);
    });
  });

  it('names an option that is wrong', () => {
    expect(() => retryWithBackoff({ delay: -1 })).toThrowError(RangeError, /delay.*-1/);
    expect(() => retryWithBackoff({ count: 1.5 })).toThrowError(RangeError, /count.*1\.5/);
  });
});
