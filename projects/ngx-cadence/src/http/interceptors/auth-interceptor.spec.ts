import { PlatformLocation } from '@angular/common';
import { HttpClient, HttpContext, HttpInterceptorFn } from '@angular/common/http';
import { TestRequest } from '@angular/common/http/testing';
import { effect, inject, InjectionToken, NgZone, PLATFORM_ID, signal } from '@angular/core';
import { TestBed } from '@angular/core/testing';
import { BehaviorSubject, EMPTY, of, retry, tap } from 'rxjs';
import { useFakeClock } from '../../../spec-support/fake-clock';
import {
  interceptedApp,
  interceptedClient,
  record,
  failWith,
  timerZones,
  urlsOf,
} from '../../../spec-support/intercepted-client';
import { HAS_ZONE } from '../../../spec-support/zone';
import { authInterceptor } from './auth-interceptor';
import { cacheInterceptor } from './cache-interceptor';
import { rateLimitInterceptor } from './rate-limit-interceptor';
import { SKIP_AUTH } from './skip-auth';

const TOKEN = new InjectionToken('TOKEN', { factory: () => signal<string | undefined>('old') });
const skipAuth = () => ({ context: new HttpContext().set(SKIP_AUTH, true) });

function auth(options: Partial<Parameters<typeof authInterceptor>[0]> = {}) {
  return authInterceptor({
    token: () => inject(TOKEN)(),
    refresh: () =>
      inject(HttpClient)
        .post<string>('/refresh', null, skipAuth())
        .pipe(tap(inject(TOKEN).set)),
    ...options,
  });
}

const bearerOf = ({ request }: TestRequest) => request.headers.get('Authorization');

describe('authInterceptor', () => {
  const clock = useFakeClock();
  let app: ReturnType<typeof interceptedClient>;
  const get = (url = '/a', options = {}) => record(app.http.get(url, options));
  const expire = () => app.sent().forEach((request) => failWith(request, 401));
  const refreshCall = () => app.backend.expectOne('/refresh');
  const getsToken = (url: string) => (get(url), bearerOf(app.sent()[0]) !== null);

  beforeEach(() => (app = interceptedClient([auth()])));

  describe('the token', () => {
    it("goes to the page's origin alone by default", () => {
      const own = ['/a', 'a', `${location.origin}/a`, `//${location.host}/a`];
      const foreign = [
        '//evil.test/a',
        '/\\evil.test/a',
        ' \t//evil.test/a',
        '/\t/evil.test/a',
        `${location.origin}@evil.test/a`,
        `https://${location.host}/a`,
        `blob:${location.origin}/a`,
        'http://',
      ];
      expect([...own, ...foreign].filter(getsToken)).toEqual(own);
    });

    it('goes to `origins` alone, and to no look-alike', () => {
      app = interceptedClient([auth({ origins: ['https://API.test:443/', 'app://localhost'] })]);
      const listed = ['https://api.test/a', 'app://localhost/a'];
      const others = [
        '/a',
        'https://api.test.evil.test/a',
        'https://evil-api.test/a',
        'https://api.test:8443/a',
        'http://api.test/a',
        'https://evil.test/https://api.test',
        'other://localhost/a',
      ];
      expect([...listed, ...others].filter(getsToken)).toEqual(listed);
    });

    it('does not follow a <base> to another origin', () => {
      spyOnProperty(document, 'baseURI').and.returnValue('https://cdn.test/');
      expect(['/a', `${location.origin}/a`].map(getsToken)).toEqual([false, true]);
    });

    for (const [href, absolute] of [
      ['https://shop.test/cart', true],
      ['about:blank', false],
    ] as const) {
      it(`goes to the origin of the page that a server renders at ${href}`, () => {
        app = interceptedClient(
          [auth()],
          [
            { provide: PLATFORM_ID, useValue: 'server' },
            { provide: PlatformLocation, useValue: { href, getBaseHrefFromDOM: () => '/' } },
          ],
        );
        const urls = ['/a', 'https://shop.test/a', '//evil.test/a', 'http://localhost/a'];
        expect(urls.map(getsToken)).toEqual([true, absolute, false, false]);
      });
    }

    it('is left out when there is none, and a 401 then fetches one', () => {
      TestBed.inject(TOKEN).set(undefined);
      get();
      const [first] = app.sent();
      failWith(first, 401);
      refreshCall().flush('new');
      expect([first, ...app.sent()].map(bearerOf)).toEqual([null, 'Bearer new']);
    });

    it('is read anew when an earlier interceptor retries', () => {
      const retrying: HttpInterceptorFn = (request, next) => next(request).pipe(retry(1));
      app = interceptedClient([retrying, auth()]);
      get();
      TestBed.inject(TOKEN).set('new');
      failWith(app.sent()[0], 500);
      expect(app.sent().map(bearerOf)).toEqual(['Bearer new']);
    });

    it('does not become a dependency of an effect that sends a request', () => {
      effect(() => get(), { injector: app.injector });
      TestBed.tick();
      TestBed.inject(TOKEN).set('new');
      TestBed.tick();
      expect(app.sent().length).toBe(1);
    });
  });

  it('leaves alone SKIP_AUTH, an own Authorization header, other origins and other failures', () => {
    const callers = [
      get('/a', skipAuth()),
      get('/b', { headers: { authorization: 'Basic x' } }),
      get('https://other.test/c'),
      get('/d'),
    ];
    const requests = app.sent();
    requests.forEach((request, index) => failWith(request, index < 3 ? 401 : 403));
    expect(requests.map(bearerOf)).toEqual([null, 'Basic x', null, 'Bearer old']);
    expect(callers.map(({ error }) => error.status)).toEqual([401, 401, 401, 403]);
    expect(app.sent()).toEqual([]);
  });

  describe('a refresh', () => {
    it('happens once when twenty requests get a 401 together', () => {
      const urls = Array.from({ length: 20 }, (_, index) => `/${index}`);
      const callers = urls.map((url) => get(url));
      expire();
      refreshCall().flush('new');
      const replays = app.sent();
      replays.forEach((replay) => replay.flush(`${replay.request.url} ${bearerOf(replay)}`));
      expect(callers.map(({ values }) => values)).toEqual(urls.map((url) => [`${url} Bearer new`]));
      clock.tick(0);
      expect(clock.timers()).toBe(0);
    });

    it('serves a 401 that arrives after it has ended', () => {
      get('/quick');
      get('/slow');
      const [quick, slow] = app.sent();
      failWith(quick, 401);
      refreshCall().flush('new');
      failWith(slow, 401);
      const replays = app.sent();
      expect(urlsOf(replays)).toEqual(['/quick', '/slow']);
      expect(replays.map(bearerOf)).toEqual(['Bearer new', 'Bearer new']);
    });

    it('is not repeated for a replay, but is for a later request', () => {
      const first = get();
      expire();
      refreshCall().flush('new');
      expire();
      expect(first.error.status).toBe(401);
      expect(app.sent()).toEqual([]);
      get();
      expire();
      expect(urlsOf(app.sent())).toEqual(['/refresh']);
    });

    it('under way is awaited by a 401 from before the last one', () => {
      get('/slow');
      const [slow] = app.sent();
      get();
      expire();
      refreshCall().flush('second');
      get();
      expire();
      failWith(slow, 401);
      refreshCall().flush('third');
      expect(bearerOf(app.backend.expectOne('/slow'))).toBe('Bearer third');
    });

    it('that fails gives each request its own 401, a late one too, with the reason', () => {
      const callers = [get('/a'), get('/b'), get('/late')];
      const [a, b, late] = app.sent();
      [a, b].forEach((request) => failWith(request, 401));
      failWith(refreshCall(), 400);
      failWith(late, 401);
      expect(callers.map(({ error }) => `${error.url} ${error.status}`)).toEqual([
        '/a 401',
        '/b 401',
        '/late 401',
      ]);
      expect(callers[0].error.cause.status).toBe(400);
      expect(app.sent()).toEqual([]);
    });

    it('that throws is a failed one, and the next 401 tries again', () => {
      const bug = new Error('bug');
      const refresh = jasmine.createSpy().and.throwError(bug);
      app = interceptedClient([auth({ refresh })]);
      const first = get();
      expire();
      get();
      expire();
      expect([first.error.status, first.error.cause.cause]).toEqual([401, bug]);
      expect(refresh).toHaveBeenCalledTimes(2);
    });

    it('is given up after 30 s', () => {
      const caller = get();
      expire();
      const call = refreshCall();
      clock.tick(29_999);
      expect(caller.error).toBeUndefined();
      clock.tick(1);
      expect([caller.error.status, caller.error.cause.kind]).toEqual([401, 'timeout']);
      expect(call.cancelled).toBeTrue();
    });

    for (const [name, refresh] of Object.entries({
      'a promise': () => Promise.resolve(),
      'a stream that never ends': () => new BehaviorSubject(1),
      'a stream with no value': () => EMPTY,
    })) {
      it(`may be ${name}`, async () => {
        app = interceptedClient([auth({ refresh })]);
        get();
        expire();
        await Promise.resolve();
        expect(urlsOf(app.sent())).toEqual(['/a']);
      });
    }

    it('stores its token when every caller has left, and replays none', () => {
      const caller = get();
      expire();
      caller.leave();
      refreshCall().flush('new');
      expect(TestBed.inject(TOKEN)()).toBe('new');
      expect(app.sent()).toEqual([]);
    });

    it('ends with its injector', () => {
      const caller = get();
      expire();
      const call = refreshCall();
      app.injector.destroy();
      clock.tick(0);
      expect([call.cancelled, caller.error.status, clock.timers()]).toEqual([true, 401, 0]);
    });

    it("is not shared with another app's requests, such as another server render's", async () => {
      const interceptor = auth();
      const apps = await Promise.all([1, 2].map(() => interceptedApp([interceptor])));
      const refreshes = apps.map((one) => {
        app = one;
        get();
        expire();
        return urlsOf(app.sent());
      });
      expect(refreshes).toEqual([['/refresh'], ['/refresh']]);
      apps.forEach(({ injector }) => injector.destroy());
    });

    it('is timed outside the zone, and each caller hears in its own', () => {
      const timers = timerZones();
      const zone = TestBed.inject(NgZone);
      const [inside, outside] = [zone.run(() => get()), get()];
      zone.run(expire);
      clock.tick(30_000);
      expect(timers).toEqual([false]);
      expect([inside.inZone, outside.inZone]).toEqual([[HAS_ZONE], [false]]);
    });

    it('runs inside the zone', () => {
      const zones: boolean[] = [];
      app = interceptedClient([auth({ refresh: () => of(zones.push(NgZone.isInAngularZone())) })]);
      get();
      expire();
      expect(zones).toEqual([HAS_ZONE]);
    });
  });

  describe('with the other interceptors', () => {
    const limiter = () => rateLimitInterceptor({ concurrent: 2, maxQueue: 2 });

    it('sends the refresh ahead of a full queue, within the limit', () => {
      app = interceptedClient([auth(), cacheInterceptor({ ttl: 1000 }), limiter()]);
      ['/a', '/b', '/c', '/d'].forEach((url) => get(url));
      failWith(app.sent()[0], 401);
      expect(urlsOf(app.sent())).toEqual(['/refresh']);
    });

    it('does not deadlock behind a limiter whose places all wait for the token', () => {
      app = interceptedClient([limiter(), auth()]);
      const callers = ['/a', '/b', '/c', '/d'].map((url) => get(url));
      expire();
      refreshCall().flush('new');
      app.sent().forEach((replay) => replay.flush('ok'));
      app.sent().forEach((queued) => queued.flush('ok'));
      expect(callers.map(({ done }) => done)).toEqual([true, true, true, true]);
    });

    it('keeps the refresh within perSecond, first in line', () => {
      app = interceptedClient([auth(), rateLimitInterceptor({ perSecond: 1, maxQueue: 1 })]);
      ['/a', '/b'].forEach((url) => get(url));
      expire();
      expect(app.sent()).toEqual([]);
      clock.tick(1000);
      expect(urlsOf(app.sent())).toEqual(['/refresh']);
    });

    it("never answers one user from another's cache entry", () => {
      app = interceptedClient([auth(), cacheInterceptor({ ttl: 1000 })]);
      get('/me');
      app.sent()[0].flush('Ann');
      TestBed.inject(TOKEN).set('of Bob');
      expect(get('/me').values).toEqual([]);
    });
  });

  it('names an option that is wrong, and never shows a token', () => {
    for (const origin of ['api.test', 'localhost:3000', 'https://a.test/v1', 'https://*.test']) {
      expect(() => auth({ origins: [origin] })).toThrowMatching(
        (error) => error instanceof RangeError && error.message.includes(`is "${origin}"`),
      );
    }
    expect(() => auth({ origins: 'https://a.test' as any })).toThrowError(RangeError, /list/);
    expect(() => auth({ token: 'secret' as any })).toThrowError(
      'token must be a function, but its type is string.',
    );
  });
});
