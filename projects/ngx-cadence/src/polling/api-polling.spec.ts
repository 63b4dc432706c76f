import { HttpContext, HttpContextToken } from '@angular/common/http';
import {
  ApplicationRef,
  computed,
  createEnvironmentInjector,
  effect,
  EnvironmentInjector,
  NgZone,
  PendingTasks,
  PLATFORM_ID,
  signal,
} from '@angular/core';
import { TestBed } from '@angular/core/testing';
import { EMPTY, NEVER, of, Subject, take, takeUntil, throwError } from 'rxjs';
import { trackListeners } from '../../spec-support/listeners';
import { record, usePolling } from '../../spec-support/polling';
import { HAS_ZONE } from '../../spec-support/zone';
import { IS_POLL } from '../http/is-poll';
import { ApiPolling } from './api-polling';
import { ApiPollingModule, provideApiPolling } from './api-polling-module';

describe('ApiPolling', () => {
  const { clock, server, api } = usePolling();

  describe('the loop', () => {
    it('does nothing before a subscriber, then asks at once and every 5 s', () => {
      const orders = api().poll('/orders');
      clock.tick(1000);
      expect(server.sentAt).toEqual([]);
      let version = 0;
      const seen = record(orders);
      server.serve(10_000, () => server.reply(++version));
      expect(server.sentAt).toEqual([1000, 6000, 11_000]);
      expect(seen.values).toEqual([1, 2, 3]);
    });

    it('lets replies slower than the interval arrive, and never overlaps them', () => {
      const seen = record(api().poll('/a', { interval: 1000 }));
      for (const value of [1, 2]) {
        clock.tick(3000);
        server.reply(value);
        clock.tick(1000);
      }
      expect(server.sentAt).toEqual([0, 4000, 8000]);
      expect(seen.values).toEqual([1, 2]);
    });

    it('takes each interval from the value', () => {
      record(api().poll<number>('/a', { interval: (value) => value * 100 }));
      let value = 0;
      server.serve(600, () => server.reply(++value));
      expect(server.sentAt).toEqual([0, 100, 300, 600]);
    });

    it('makes one request in an interval of 30 days', () => {
      const days30 = 30 * 86_400_000;
      record(api().poll('/a', { interval: days30 }));
      server.reply(1);
      clock.tick(days30 - 1);
      expect(server.sentAt).toEqual([0]);
      clock.tick(1);
      expect(server.sentAt).toEqual([0, days30]);
    });

    it('polls only on refresh at an interval of Infinity', () => {
      const seen = record(api().watch('/a', { interval: Infinity }));
      server.reply(1);
      expect([clock.timers(), seen.last.nextAt]).toEqual([0, undefined]);
      api().refresh('/a');
      expect(server.sentAt).toEqual([0, 0]);
    });

    it('yields between the polls of a synchronous source at an interval of 0', () => {
      let calls = 0;
      const seen = record(
        api()
          .poll(() => of(++calls), { interval: 0 })
          .pipe(take(50)),
      );
      expect(seen.values).toEqual([1]);
    });

    it('emits the value for which `until` holds, and completes', () => {
      let value = 0;
      const seen = record(api().poll<number>('/a', { until: (n) => n === 2 }));
      server.serve(20_000, () => server.reply(++value));
      expect([seen.values, seen.completed, server.sentAt]).toEqual([[1, 2], true, [0, 5000]]);
    });

    it('sends the whole request, marked as a poll, and leaves its context alone', () => {
      const TAG = new HttpContextToken(() => '');
      const context = new HttpContext().set(TAG, 'tag');
      record(
        api().poll({
          url: '/search',
          method: 'POST',
          body: { a: 1 },
          params: { q: 'a&b=c', n: [1, 2] },
          headers: { 'X-Team': 'blue' },
          responseType: 'text',
          withCredentials: true,
          context,
        }),
      );
      const { request } = server.take();
      expect(request.urlWithParams).toBe('/search?q=a%26b=c&n=1&n=2');
      expect(request).toEqual(
        jasmine.objectContaining({
          method: 'POST',
          body: { a: 1 },
          responseType: 'text',
          withCredentials: true,
        }),
      );
      expect(request.headers.keys()).toEqual(['X-Team']);
      expect([request.context.get(IS_POLL), request.context.get(TAG)]).toEqual([true, 'tag']);
      expect(context.has(IS_POLL)).toBeFalse();
    });

    it('keeps the browser cache out of every request, and the transfer cache out of later ones', () => {
      record(api().poll('/a'));
      const modes: unknown[] = [];
      server.serve(5000, () => {
        const request = server.take();
        modes.push([request.request.cache, request.request.transferCache]);
        request.flush(1);
      });
      expect(modes).toEqual([
        ['no-cache', undefined],
        ['no-cache', false],
      ]);
    });
  });

  describe('quiet values', () => {
    it('emits nothing for an equal body, and keeps 999 of 1,000 rows when one changes', () => {
      const rows = (changed: number) =>
        Array.from({ length: 1000 }, (_, id) => ({ id, tags: [id === changed] }));
      const seen = record(api().poll<object[]>('/a'));
      const bodies = [rows(-1), rows(-1), rows(500)];
      server.serve(10_000, () => server.reply(bodies.shift()));
      const [before, after] = seen.values;
      expect(seen.values).toEqual([rows(-1), rows(500)]);
      expect(after.filter((row, index) => row === before[index]).length).toBe(999);
    });

    it('emits a first value of null or undefined, once', () => {
      const empty = record(api().poll('/a'));
      const nothing = record(api().poll(() => of(undefined)));
      server.serve(5000, () => server.reply(null, {}, 204));
      expect([empty.values, nothing.values]).toEqual([[null], [undefined]]);
    });

    it('lets `equal` decide', () => {
      const every = record(api().poll('/a', { equal: () => false }));
      const byTens = record(api().poll<number>('/a', { equal: (a, b) => b - a < 10 }));
      const bodies = [1, 1, 6, 11];
      server.serve(15_000, () => server.reply(bodies.shift()));
      expect(every.values).toEqual([1, 1, 6, 11]);
      expect(byTens.values).toEqual([1, 11]);
    });

    it('emits the last value of a job even if `equal` ignores what ended it', () => {
      const seen = record(api().poll<number>('/a', { equal: () => true, until: (n) => n === 3 }));
      let value = 0;
      server.serve(15_000, () => server.reply(++value));
      expect(seen.values).toEqual([1, 3]);
    });
  });

  describe('watch', () => {
    it('tells each state once', () => {
      const start = Date.now();
      const seen = record(api().watch<number>('/a', { until: (n) => n === 2 }));
      server.reply(1);
      clock.tick(5000);
      server.fail(500);
      clock.tick(1000);
      server.reply(2);
      const ms = (time?: number) => time && time - start;
      expect(
        seen.values.map((s) => [
          s.status,
          s.value,
          s.error?.status,
          s.failures,
          s.fetching,
          ms(s.updatedAt),
          ms(s.nextAt),
        ]),
      ).toEqual([
        ['loading', undefined, undefined, 0, true, undefined, undefined],
        ['live', 1, undefined, 0, false, 0, 5000],
        ['live', 1, undefined, 0, true, 0, undefined],
        ['retrying', 1, 500, 1, false, 0, 6000],
        ['retrying', 1, 500, 1, true, 0, undefined],
        ['done', 2, undefined, 0, false, 6000, undefined],
      ]);
      expect(seen.completed).toBeTrue();
    });

    it('sends nothing for a subscriber that leaves at its first state', () => {
      record(api().watch('/a').pipe(take(1)));
      expect([server.sentAt, clock.timers()]).toEqual([[], 0]);
    });
  });

  describe('a function source', () => {
    it('may return a promise', async () => {
      const seen = record(api().poll(() => Promise.resolve(7)));
      await Promise.resolve();
      expect(seen.values).toEqual([7]);
    });

    it('has its signal aborted on timeout and on leaving, but not after a reply', () => {
      const signals: AbortSignal[] = [];
      const results = [of(1), NEVER, NEVER];
      const source = ({ signal }: { signal: AbortSignal }) => {
        signals.push(signal);
        return results.shift()!;
      };
      const seen = record(api().poll(source, { interval: 100, timeout: 100 }));
      clock.tick(1200);
      expect(signals.map(({ aborted }) => aborted)).toEqual([false, true, false]);
      seen.leave();
      expect(signals[2].aborted).toBeTrue();
    });

    it('is left after its first value', () => {
      const stream = new Subject<number>();
      const seen = record(api().poll(() => stream));
      stream.next(1);
      stream.next(2);
      expect([seen.values, stream.observed]).toEqual([[1], false]);
    });

    it('is tried again when it throws, errors or ends empty', () => {
      const onError = jasmine.createSpy();
      const cause = new Error('no');
      const attempts = [
        () => {
          throw cause;
        },
        () => throwError(() => cause),
        () => EMPTY,
        () => of('yes'),
      ];
      const seen = record(api().poll(() => attempts.shift()!(), { onError }));
      clock.tick(7000);
      expect(seen.values).toEqual(['yes']);
      expect(onError.calls.allArgs().map(([error]) => [error.kind, error.cause])).toEqual([
        ['unknown', cause],
        ['unknown', cause],
        ['unknown', undefined],
      ]);
    });
  });

  describe('tearing down', () => {
    for (const [moment, reach] of Object.entries({
      'during a request': (): void => undefined,
      'between requests': () => server.reply(1),
      'during a backoff': () => server.fail(429, { 'Retry-After': '60' }),
    })) {
      it(`leaves no timer, listener or request after takeUntil(destroy$) ${moment}`, () => {
        const polling = api();
        const listeners = trackListeners(document, window);
        const [destroy$, paused, push] = [
          new Subject<void>(),
          new Subject<boolean>(),
          new Subject(),
        ];
        const options = { deadline: 60_000, paused, push };
        record(polling.poll('/a', options).pipe(takeUntil(destroy$)));
        record(polling.watch('/a', options).pipe(takeUntil(destroy$)));
        reach();
        expect(listeners().sort()).toEqual(['online', 'visibilitychange']);
        destroy$.next();
        expect([clock.timers(), listeners(), server.open()]).toEqual([0, [], []]);
        expect([paused.observed, push.observed]).toEqual([false, false]);
      });
    }

    it('completes what is still running when the app is destroyed', () => {
      const seen = record(api().poll('/a'));
      server.reply(1);
      TestBed.resetTestingModule();
      expect([seen.completed, clock.timers()]).toEqual([true, 0]);
    });
  });

  describe('in Angular', () => {
    it('is stable between requests', async () => {
      const app = TestBed.inject(ApplicationRef);
      const zone = TestBed.inject(NgZone);
      const seen = zone.run(() => record(api().poll('/a', { deadline: 60_000 })));
      server.reply(1);
      clock.tick(100);
      await app.whenStable();
      expect(seen.values).toEqual([1]);
    });

    it('does not let an effect track what a source reads', () => {
      const token = signal(1);
      const runs = jasmine.createSpy().and.callFake(() => record(api().poll(() => of(token()))));
      effect(runs, { injector: TestBed.inject(EnvironmentInjector) });
      TestBed.tick();
      token.set(2);
      TestBed.tick();
      expect(runs).toHaveBeenCalledTimes(1);
    });

    it('can be subscribed while a computed runs, with a signal for `paused`', () => {
      const seen = computed(() => record(api().poll(() => of(1), { paused: signal(false) })));
      expect(seen().values).toEqual([1]);
    });

    if (HAS_ZONE) {
      it('checks the app once for a value, however many subscribers get it', async () => {
        const all = Array.from({ length: 10 }, () => record(api().poll('/a')));
        const checks = record(TestBed.inject(NgZone).onMicrotaskEmpty);
        server.reply(1);
        await Promise.resolve();
        expect([all[9].values, checks.values.length]).toEqual([[1], 1]);
      });

      it('works outside the zone, and enters it only for a new value or a failure', async () => {
        const zone = TestBed.inject(NgZone);
        const log: string[] = [];
        const note = (what: string) =>
          log.push(`${what} ${NgZone.isInAngularZone() ? 'in' : 'out'}`);
        const results = [of(1), of(1), throwError(() => 'no')];
        const source = () => (note('source'), results.shift()!);
        zone.run(() =>
          api()
            .poll(source, { onError: () => note('error') })
            .subscribe(() => note('value')),
        );
        await Promise.resolve();
        const entered = record(zone.onUnstable);
        clock.tick(5000);
        expect(entered.values.length).toBe(0);
        clock.tick(5000);
        expect(log).toEqual(['source out', 'value in', 'source out', 'source out', 'error in']);
      });
    }
  });

  describe('on the server', () => {
    beforeEach(() => {
      TestBed.configureTestingModule({ providers: [{ provide: PLATFORM_ID, useValue: 'server' }] });
    });

    it('fetches once and completes, with no push, tabs or cache mode', () => {
      const push = new Subject();
      const seen = record(api().poll('/a', { push, key: 'a', acrossTabs: true, interval: 0 }));
      expect(push.observed).toBeFalse();
      const request = server.take();
      expect(request.request.cache).toBeUndefined();
      request.flush(1);
      clock.tick(100);
      expect([seen.values, seen.completed, clock.timers()]).toEqual([[1], true, 0]);
    });

    it('reports a failure that may pass, and completes without a retry', () => {
      const onError = jasmine.createSpy();
      const seen = record(api().poll('/a', { onError }));
      server.fail(503);
      clock.tick(100);
      expect(onError).toHaveBeenCalledTimes(1);
      expect([seen.error, seen.completed, clock.timers()]).toEqual([undefined, true, 0]);
    });

    it('gives up on a request after 10 s', () => {
      const seen = record(api().watch('/a'));
      clock.tick(10_000);
      expect([seen.last.error?.kind, seen.completed]).toEqual(['timeout', true]);
    });

    it('completes a watch that has failed or is paused', () => {
      const failed = record(api().watch('/a'));
      const paused = record(api().watch('/b', { paused: of(true) }));
      server.fail(401);
      expect([failed.last.status, failed.completed]).toEqual(['failed', true]);
      expect([paused.last.status, paused.completed]).toEqual(['paused', true]);
    });

    it('holds the render until a function source has answered', () => {
      const done = jasmine.createSpy();
      spyOn(TestBed.inject(PendingTasks), 'add').and.returnValue(done);
      const reply = new Subject<number>();
      record(api().poll(() => reply));
      expect(done).not.toHaveBeenCalled();
      reply.next(1);
      expect(done).toHaveBeenCalledTimes(1);
    });
  });

  describe('options', () => {
    for (const [options, message] of [
      [{ interval: -1 }, /^interval .* -1\.$/],
      [{ interval: '5000' }, /^interval .* "5000"\.$/],
      [{ timeout: NaN }, /^timeout .* NaN\.$/],
      [{ deadline: null }, /^deadline .* null\.$/],
      [{ whenHidden: 'stop' }, /^whenHidden.*'pause'.* "stop"\.$/],
      [{ retry: { delay: -5 } }, /^retry\.delay .* -5\.$/],
      [{ retry: { maxDelay: -5 } }, /^retry\.maxDelay .* -5\.$/],
      [{ retry: { count: 1.5 } }, /^retry\.count .* 1\.5\.$/],
      [{ acrossTabs: true }, /^key .*acrossTabs/],
    ] as [any, RegExp][]) {
      it(`refuses ${JSON.stringify(options)} at the call`, () => {
        expect(() => api().poll('/a', options)).toThrowError(RangeError, message);
        expect(() => api().watch('/a', options)).toThrowError(RangeError, message);
        expect(() => api().operation({ url: '/a' }, options)).toThrowError(RangeError, message);
      });
    }

    it('refuses a source that cannot be asked again', () => {
      for (const source of [Promise.resolve(1), undefined, '', {}] as any[]) {
        expect(() => api().poll(source)).toThrowError(RangeError, /^source must be a URL/);
      }
    });

    it('throws at the call for a request that cannot be built, so that a watch never errors', () => {
      expect(() => api().watch('https://[')).toThrowError(TypeError);
      expect(() => api().watch({ url: '/a', method: 'POST', body: { id: 1n } })).toThrowError(
        TypeError,
      );
    });

    it('fails a subscriber whose interval function returns nonsense', () => {
      const seen = record(api().poll('/a', { interval: () => NaN }));
      server.reply(1);
      expect(seen.error).toBeInstanceOf(RangeError);
      expect(clock.timers()).toBe(0);
    });

    it('refuses a bad default where it is given', () => {
      expect(() => provideApiPolling({ interval: -1 })).toThrowError(RangeError, /^interval/);
    });

    it("takes defaults from forRoot, under a call's own options, where undefined is none", () => {
      TestBed.configureTestingModule({
        imports: [ApiPollingModule.forRoot({ interval: 700, retry: { delay: 200 } })],
      });
      const seen = record(api().poll('/a', { interval: undefined, retry: { count: 1 } }));
      server.reply(1);
      server.serve(2000, () => server.fail(500));
      expect(server.sentAt).toEqual([0, 700, 900]);
      expect(seen.error.attempts).toBe(2);
    });

    it("layers a route's defaults over the app's, and still shares loops", () => {
      const onError = jasmine.createSpy();
      TestBed.configureTestingModule({ providers: provideApiPolling({ interval: 900, onError }) });
      const route = createEnvironmentInjector(
        provideApiPolling({ interval: 300 }),
        TestBed.inject(EnvironmentInjector),
      );
      record(route.get(ApiPolling).poll('/a'));
      server.reply(1);
      expect(record(api().poll('/a').pipe(take(1))).values).toEqual([1]);
      clock.tick(300);
      server.fail(500);
      expect(server.sentAt).toEqual([0, 300]);
      expect(onError).toHaveBeenCalledTimes(1);
    });
  });
});
