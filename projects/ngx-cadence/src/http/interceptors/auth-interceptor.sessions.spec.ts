import {
  HttpBackend,
  HttpClient,
  HttpContext,
  HttpErrorResponse,
  HttpFeature,
  HttpFeatureKind,
  HttpInterceptorFn,
  provideHttpClient,
  withInterceptors,
  withNoXsrfProtection,
  withRequestsMadeViaParent,
  withXsrfConfiguration,
} from '@angular/common/http';
import { provideHttpClientTesting } from '@angular/common/http/testing';
import { createEnvironmentInjector, EnvironmentInjector, inject, Injectable } from '@angular/core';
import { TestBed } from '@angular/core/testing';
import { catchError, retry, tap, throwError } from 'rxjs';
import { record, usePolling } from '../../../spec-support/polling';
import { ApiError } from '../api-error';
import { retryWithBackoff } from '../retry-with-backoff';
import { authInterceptor } from './auth-interceptor';
import { SKIP_AUTH } from './skip-auth';

@Injectable({ providedIn: 'root' })
class Session {
  token: string | undefined = 'old';
  user: string | undefined = 'Ann';
  private readonly http = inject(HttpClient);

  refresh() {
    return this.http
      .post<string>('/refresh', null, { context: new HttpContext().set(SKIP_AUTH, true) })
      .pipe(tap((token) => (this.token = token)));
  }
}

const auth = (options: Partial<Parameters<typeof authInterceptor>[0]> = {}) =>
  authInterceptor({
    token: () => inject(Session).token,
    refresh: () => inject(Session).refresh(),
    user: () => inject(Session).user,
    ...options,
  });

describe('a session', () => {
  const { clock, server, api } = usePolling();
  const session = () => TestBed.inject(Session);
  const post = (options = {}) => record(TestBed.inject(HttpClient).post('/pay', 5, options));
  const urls = () => server.open().map(({ request }) => request.url);
  const header = (name: string) => server.open()[0].request.headers.get(name);

  function start(interceptors: HttpInterceptorFn[], ...features: HttpFeature<HttpFeatureKind>[]) {
    TestBed.configureTestingModule({
      providers: [
        provideHttpClient(withInterceptors(interceptors), ...features),
        provideHttpClientTesting(),
      ],
    });
  }

  /** Answers the oldest open request for a URL. */
  function answer(url: string, status: number, body = '') {
    const open = server.open();
    const index = open.findIndex(({ request }) => request.url === url);
    open.splice(index, 1)[0].flush(body, { status, statusText: 'Status' });
  }

  describe('whose refresh fails', () => {
    for (const status of [503, 500, 429, 0]) {
      it(`with a ${status} keeps its poll, which recovers`, () => {
        start([auth()]);
        const seen = record(api().poll('/a'));
        server.fail(401);
        server.fail(status);
        clock.tick(1000);
        server.fail(401);
        server.reply('new');
        server.reply('value');
        expect([seen.values, seen.error]).toEqual([['value'], undefined]);
      });
    }

    for (const status of [400, 401, 403]) {
      it(`with a ${status} ends its poll`, () => {
        start([auth()]);
        const seen = record(api().poll('/a'));
        server.fail(401);
        server.fail(status);
        expect([seen.error.status, seen.error.retryable]).toEqual([401, false]);
      });
    }

    it('waits as long as the token server asks', () => {
      start([auth()]);
      record(api().poll('/a'));
      server.fail(401);
      server.fail(429, { 'Retry-After': '20' });
      clock.tick(19_999);
      expect(urls()).toEqual([]);
      clock.tick(5000);
      expect(urls()).toEqual(['/a']);
    });

    for (const [name, thrown, retryable] of [
      ["fetch's own failure", new TypeError('Failed to fetch'), true],
      ["a client's error with a 503", Object.assign(new Error(), { status: 503 }), true],
      ["a client's error with a 400", Object.assign(new Error(), { status: 400 }), false],
      ["the app's own refusal", new Error('login_required'), false],
      ['a bug', new TypeError('x is not a function'), false],
    ] as const) {
      it(`with ${name} is ${retryable ? '' : 'not '}worth another try`, () => {
        start([auth({ refresh: () => throwError(() => thrown) })]);
        const seen = post();
        server.fail(401);
        expect(ApiError.from(seen.error).retryable).toBe(retryable);
      });
    }

    it('recovers when a later interceptor turns failures into ApiErrors', () => {
      const convert: HttpInterceptorFn = (request, next) =>
        next(request).pipe(catchError((error) => throwError(() => ApiError.from(error))));
      start([auth(), convert]);
      const seen = post();
      server.fail(401);
      server.fail(503);
      expect([seen.error.status, seen.error.retryable]).toEqual([401, true]);
    });
  });

  describe('whose user changes', () => {
    it('before the 401 neither refreshes nor replays, and says why', () => {
      start([auth()]);
      const seen = post();
      session().user = 'Bob';
      server.fail(401);
      expect([urls(), seen.error.status]).toEqual([[], 401]);
      expect(seen.error).toBeInstanceOf(HttpErrorResponse);
      expect(seen.error.cause.message).toContain('user');
    });

    for (const status of [200, 503]) {
      it(`during a refresh that gets a ${status} does not send the request again`, () => {
        start([auth()]);
        const seen = record(TestBed.inject(HttpClient).post('/pay', 5).pipe(retryWithBackoff()));
        server.fail(401);
        session().user = 'Bob';
        server.reply('new', {}, status);
        clock.tick(60_000);
        expect([urls(), seen.error?.status]).toEqual([[], 401]);
      });
    }

    it('does not let an earlier interceptor send the request again', () => {
      start([(request, next) => next(request).pipe(retry(1)), auth()]);
      const seen = post();
      session().user = 'Bob';
      server.fail(503);
      expect([urls(), seen.error?.kind]).toEqual([[], 'validation']);
    });

    it("replays the next user's own requests", () => {
      start([auth()]);
      session().user = 'Bob';
      post();
      server.fail(401);
      server.reply('new');
      expect(urls()).toEqual(['/pay']);
    });

    it('names a `user` that is no function', () => {
      expect(() => auth({ user: 'Ann' as any })).toThrowError(TypeError, /^user must be a func/);
    });
  });

  describe('whose refresh rotates the XSRF cookie', () => {
    const setCookie = (value?: string) =>
      (document.cookie = `XSRF-TOKEN=${value}; path=/; max-age=${value ? 60 : 0}`);
    afterEach(() => setCookie());

    function replay(before: string | undefined, after: string | undefined, options = {}) {
      setCookie(before);
      post(options);
      server.fail(401);
      setCookie(after);
      server.reply('new');
    }

    for (const [before, after] of [
      ['first', 'second'],
      [undefined, 'second'],
      ['first', undefined],
    ]) {
      it(`from ${before} to ${after} replays with the cookie as it is now`, () => {
        start([auth()]);
        replay(before, after);
        expect(header('X-XSRF-TOKEN')).toBe(after ?? null);
      });
    }

    it('replays a QUERY with the new one, since Angular gives it the header before 22', () => {
      start([auth()]);
      setCookie('first');
      record(TestBed.inject(HttpClient).request('QUERY', '/search', { body: 'a' }));
      server.fail(401);
      setCookie('second');
      server.reply('new');
      expect(header('X-XSRF-TOKEN')).toBe('second');
    });

    it('keeps to the name that the app gave the header', () => {
      start([auth()], withXsrfConfiguration({ headerName: 'X-CSRFToken' }));
      replay('first', 'second');
      expect([header('X-CSRFToken'), header('X-XSRF-TOKEN')]).toEqual(['second', null]);
    });

    it("leaves a header with the caller's own value", () => {
      start([auth()]);
      replay(undefined, 'second', { headers: { 'X-XSRF-TOKEN': 'own' } });
      expect(header('X-XSRF-TOKEN')).toBe('own');
    });

    it('adds no header in an app that has turned it off', () => {
      start([auth()], withNoXsrfProtection());
      replay('first', 'second');
      expect(header('X-XSRF-TOKEN')).toBeNull();
    });

    it('gives another origin no header', () => {
      start([auth({ origins: ['https://api.test'] })]);
      record(TestBed.inject(HttpClient).post('https://api.test/pay', 5));
      server.fail(401);
      setCookie('second');
      server.reply('new');
      expect(header('X-XSRF-TOKEN')).toBeNull();
    });
  });

  describe('in the root and in routes', () => {
    function route(interceptor: HttpInterceptorFn, { viaParent = false, ownSession = false } = {}) {
      const injector = createEnvironmentInjector(
        [
          viaParent
            ? provideHttpClient(withInterceptors([interceptor]), withRequestsMadeViaParent())
            : [
                provideHttpClient(withInterceptors([interceptor])),
                { provide: HttpBackend, useValue: TestBed.inject(HttpBackend) },
              ],
          ownSession ? Session : [],
        ],
        TestBed.inject(EnvironmentInjector),
      );
      return { injector, get: (url: string) => record(injector.get(HttpClient).get(url)) };
    }
    let interceptor: HttpInterceptorFn;
    beforeEach(() => start([(interceptor = auth())]));

    for (const [name, make] of Object.entries({
      'with a client of their own': () => route(interceptor),
      'that send through the root': () => route(interceptor, { viaParent: true }),
      'that each call authInterceptor': () => route(auth()),
    })) {
      it(`${name} is refreshed once, also for a late 401`, () => {
        make().get('/a');
        make().get('/late');
        post();
        answer('/a', 401);
        answer('/pay', 401);
        expect(urls()).toEqual(['/late', '/refresh']);
        answer('/refresh', 200, 'new');
        answer('/late', 401);
        expect(urls()).toEqual(['/a', '/pay', '/late']);
      });
    }

    it('replays once when a request with no token passes the interceptor twice', () => {
      session().token = undefined;
      const seen = route(interceptor, { viaParent: true }).get('/a');
      server.fail(401);
      server.reply('new');
      server.fail(401);
      expect([urls(), seen.error?.status]).toEqual([[], 401]);
    });

    for (const token of ['other', undefined]) {
      it(`is apart from a route's own session, whose token is ${token}`, () => {
        const { injector, get } = route(interceptor, { ownSession: true });
        injector.get(Session).token = token;
        session().token = token && 'old';
        post();
        get('/a');
        answer('/pay', 401);
        answer('/a', 401);
        answer('/refresh', 200, 'of the root');
        answer('/refresh', 200, 'of the route');
        expect(server.open().map(({ request }) => request.headers.get('Authorization'))).toEqual([
          'Bearer of the root',
          'Bearer of the route',
        ]);
      });
    }

    it('is refreshed by the root when the route that began to is destroyed', () => {
      const { injector, get } = route(interceptor);
      get('/a');
      post();
      answer('/a', 401);
      answer('/pay', 401);
      injector.destroy();
      server.reply('new');
      expect(urls()).toEqual(['/pay']);
    });
  });
});
