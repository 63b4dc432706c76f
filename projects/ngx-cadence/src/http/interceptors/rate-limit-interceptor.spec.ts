import {
  HttpClient,
  HttpContext,
  HttpInterceptorFn,
  HttpResponse,
  provideHttpClient,
  withInterceptors,
} from '@angular/common/http';
import { ApplicationRef, NgZone } from '@angular/core';
import { TestBed } from '@angular/core/testing';
import { concatMap, forkJoin, merge, of, retry, Subject, takeUntil } from 'rxjs';
import { TestScheduler } from 'rxjs/testing';
import { useFakeClock } from '../../../spec-support/fake-clock';
import {
  interceptedClient,
  record,
  failWith,
  timerZones,
  urlsOf,
} from '../../../spec-support/intercepted-client';
import { HAS_ZONE } from '../../../spec-support/zone';
import { rateLimitInterceptor } from './rate-limit-interceptor';
import { limiterFor, OriginLimiter } from './origin-limiter';
import { SKIP_AUTH } from './skip-auth';

describe('rateLimitInterceptor', () => {
  let app: ReturnType<typeof interceptedClient>;
  const limit = (options: Parameters<typeof rateLimitInterceptor>[0]) =>
    (app = interceptedClient([rateLimitInterceptor(options)]));
  const get = (...urls: string[]) => urls.map((url) => record(app.http.get(url)));
  const many = (count: number) => Array.from({ length: count }, (_, index) => `/${index}`);
  const echo: HttpInterceptorFn = ({ url }) => of(new HttpResponse({ body: url }));

  it('keeps both limits at once, in marbles', () => {
    const scheduler = new TestScheduler((actual, expected) => expect(actual).toEqual(expected));
    scheduler.run(({ cold, expectObservable, expectSubscriptions }) => {
      const reply = cold('100ms (a|)', { a: new HttpResponse({ body: 'a' }) });
      app = interceptedClient([rateLimitInterceptor({ concurrent: 2, perSecond: 3 }), () => reply]);
      expectObservable(merge(...many(6).map((url) => app.http.get(url)))).toBe(
        '100ms (aa) 96ms a 899ms (aa) 96ms (a|)',
      );
      expectSubscriptions(reply.subscriptions).toBe(
        [0, 0, 100, 1000, 1000, 1100].map((start) => `${start}ms ^ 99ms !`),
      );
    });
  });

  it("follows Jasmine's clock when Date is not mocked", () => {
    // A Date that stands still is the worst case of one that does not follow the timers.
    spyOn(Date, 'now').and.returnValue(0);
    jasmine.clock().withMock(() => {
      limit({ perSecond: 2 });
      get(...many(6));
      const counts = [0, 999, 1, 1000].map((ms) => (jasmine.clock().tick(ms), app.sent().length));
      expect(counts).toEqual([2, 0, 2, 2]);
    });
  });

  it('names an option that is wrong', () => {
    expect(() => limit({ concurrent: 0 })).toThrowError(RangeError, /concurrent.*0/);
    expect(() => limit({ perSecond: NaN })).toThrowError(RangeError, /perSecond.*NaN/);
    expect(() => limit({ maxQueue: -1 })).toThrowError(RangeError, /maxQueue.*-1/);
  });

  describe('on a clock', () => {
    const clock = useFakeClock();

    it('hands a place to the first in line when a request ends, fails or is cancelled', () => {
      limit({ concurrent: 3 });
      const callers = get(...many(7));
      const [first, second] = app.sent();
      callers[3].leave();
      expect(app.sent()).toEqual([]);
      first.flush(null);
      failWith(second, 500);
      callers[2].leave();
      clock.tick(0);
      expect(urlsOf(app.sent())).toEqual(['/4', '/5', '/6']);
    });

    for (const cause of ['is left', 'fails']) {
      it(`sends none of the waiting requests of a forkJoin that ${cause}`, () => {
        limit({ concurrent: 2 });
        const all = record(forkJoin(many(10).map((url) => app.http.delete(url))));
        get('/other');
        const [first] = app.sent();
        if (cause === 'fails') failWith(first, 500);
        else all.leave();
        clock.tick(0);
        expect(urlsOf(app.sent())).toEqual(['/other']);
      });
    }

    it('counts any one second, not whole seconds', () => {
      limit({ perSecond: 2 });
      get('/a');
      clock.tick(900);
      get('/b', '/c', '/d');
      const batches = [0, 100, 899, 1].map((ms) => (clock.tick(ms), urlsOf(app.sent())));
      expect(batches).toEqual([['/a', '/b'], ['/c'], [], ['/d']]);
    });

    it('counts requests that have ended', () => {
      app = interceptedClient([rateLimitInterceptor({ perSecond: 1 }), echo]);
      const [, second] = get('/a', '/b');
      expect(second.done).toBeFalse();
      clock.tick(1000);
      expect(second.done).toBeTrue();
    });

    it('limits each origin and each injector by itself', () => {
      const limiter = rateLimitInterceptor({ concurrent: 1 });
      app = interceptedClient([limiter]);
      get('/a', `${location.origin}/b`, 'https://other.test/c');
      expect(urlsOf(app.sent())).toEqual(['/a', 'https://other.test/c']);
      app = interceptedClient([limiter]);
      get('/d');
      expect(urlsOf(app.sent())).toEqual(['/d']);
    });

    it('refuses at once when 1000 wait, and takes more when there is room', () => {
      limit({ concurrent: 1 });
      const callers = get(...many(1001), '/late?secret=1');
      expect(callers.findIndex(({ error }) => error)).toBe(1001);
      expect(callers[1001].error.kind).toBe('limit');
      expect(callers[1001].error.message).toMatch(/to \/late was not sent.*1000/);
      callers[5].leave();
      expect(get('/again')[0].error).toBeUndefined();
    });

    it('lets a reply set off the next request with no queue at all', () => {
      limit({ concurrent: 1, maxQueue: 0 });
      record(app.http.get('/a').pipe(concatMap(() => app.http.get('/b'))));
      expect(get('/refused')[0].error.kind).toBe('limit');
      app.sent()[0].flush(null);
      expect(urlsOf(app.sent())).toEqual(['/b']);
    });

    it('puts a retry at the back of the queue', () => {
      const retrying: HttpInterceptorFn = (request, next) => next(request).pipe(retry(1));
      app = interceptedClient([retrying, rateLimitInterceptor({ concurrent: 1 })]);
      get('/a', '/b');
      failWith(app.sent()[0], 500);
      const next = app.sent();
      next[0].flush(null);
      expect([urlsOf(next), urlsOf(app.sent())]).toEqual([['/b'], ['/a']]);
    });

    it('gives SKIP_AUTH no favour outside a refresh', () => {
      limit({ concurrent: 1 });
      get('/a');
      record(app.http.get('/public', { context: new HttpContext().set(SKIP_AUTH, true) }));
      expect(urlsOf(app.sent())).toEqual(['/a']);
    });

    it('drains a long queue of synchronous replies in order', () => {
      const slowFirst: HttpInterceptorFn = (request, next) =>
        request.url === '/slow' ? next(request) : echo(request, next);
      app = interceptedClient([rateLimitInterceptor({ concurrent: 1 }), slowFirst]);
      get('/slow');
      const seen = record(merge(...many(1000).map((url) => app.http.get<string>(url))));
      app.sent()[0].flush(null);
      expect(seen.values).toEqual(many(1000));
    });

    it('neither stalls nor bursts when the clock is set back', () => {
      limit({ perSecond: 1 });
      get('/a');
      clock.jump(-3_600_000);
      get('/b', '/c');
      const counts = [0, 999, 1, 1000].map((ms) => (clock.tick(ms), app.sent().length));
      expect(counts).toEqual([1, 0, 1, 1]);
    });

    it('does not catch up after a sleep', () => {
      limit({ perSecond: 2 });
      get(...many(10));
      app.sent();
      clock.jump(3_600_000);
      clock.tick(1000);
      expect(app.sent().length).toBe(2);
    });

    it('leaves no timer or request after takeUntil(destroy$)', () => {
      const destroy$ = new Subject<void>();
      limit({ concurrent: 2, perSecond: 1 });
      many(3).forEach((url) => record(app.http.get(url).pipe(takeUntil(destroy$))));
      const timersWhileWaiting = clock.timers();
      destroy$.next();
      clock.tick(0);
      expect([timersWhileWaiting, clock.timers()]).toEqual([1, 0]);
      expect(app.sent().map(({ cancelled }) => cancelled)).toEqual([true]);
    });

    it("waits outside the zone, and sends in the caller's", () => {
      app = interceptedClient([rateLimitInterceptor({ perSecond: 1 }), echo]);
      const timers = timerZones();
      const [, inside] = TestBed.inject(NgZone).run(() => get('/a', '/b'));
      const [outside] = get('/c');
      clock.tick(2000);
      expect(timers).toEqual([false, false]);
      expect([inside.inZone, outside.inZone]).toEqual([[HAS_ZONE], [false]]);
    });

    it('keeps the app unstable while a request waits, so a server render waits too', () => {
      // The testing backend would take requests out of the app's stability.
      const interceptors = withInterceptors([rateLimitInterceptor({ perSecond: 1 }), echo]);
      TestBed.configureTestingModule({ providers: [provideHttpClient(interceptors)] });
      const stable = record(TestBed.inject(ApplicationRef).isStable).values;
      many(2).forEach((url) => record(TestBed.inject(HttpClient).get(url)));
      clock.tick(999);
      expect(stable.at(-1)).toBeFalse();
      clock.tick(100);
      expect(stable.at(-1)).toBeTrue();
    });

    it('drops the state of an origin once it is idle', () => {
      const limiters = new Map<string, OriginLimiter>();
      const limiter = (origin: string) =>
        limiterFor(limiters, origin, { concurrent: 1, perSecond: 1, maxQueue: 1 });
      const request = { priority: 'normal' as const, start: () => undefined };
      limiter('busy').add({ ...request });
      limiter('ended').add(request);
      limiter('ended').remove(request);
      clock.tick(999);
      limiter('busy');
      expect([...limiters.keys()]).toEqual(['busy', 'ended']);
      clock.tick(1);
      limiter('busy');
      expect([...limiters.keys()]).toEqual(['busy']);
    });
  });
});
