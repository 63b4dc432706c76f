import {
  HttpBackend,
  HttpClient,
  HttpErrorResponse,
  HttpHeaders,
  HttpInterceptorFn,
  HttpRequest,
  HttpResponse,
  HttpXhrBackend,
  provideHttpClient,
  withInterceptors,
  ɵwithHttpTransferCache as withHttpTransferCache,
} from '@angular/common/http';
import { PLATFORM_ID, TransferState } from '@angular/core';
import { TestBed } from '@angular/core/testing';
import { catchError, defer, EMPTY, of, throwError } from 'rxjs';
import { record, usePolling } from '../../../spec-support/polling';
import { isGarbled } from './charset';
import { pollInterceptor } from './poll-interceptor';
import type { PollSource } from '../sources/poll-source';

const OTHER = 'https://api.test';
const CACHEABLE = { 'Cache-Control': 'max-age=60' };

describe('the requests of a poll', () => {
  const { api, clock } = usePolling();
  let sent: HttpRequest<unknown>[];
  let reply: {
    body?: unknown;
    headers?: Record<string, string>;
    errorHeaders?: Record<string, string>;
    url?: string | null;
    redirected?: boolean;
    /** The status with which a request fails, if it does. */
    failure?: (request: HttpRequest<unknown>) => number | undefined;
  };

  /** The testing backend is neither of Angular's two, and what is sent depends on which it is. */
  function useBackend(kind: 'xhr' | 'fetch', ...interceptors: HttpInterceptorFn[]) {
    const backend = Object.create(kind === 'xhr' ? HttpXhrBackend.prototype : Object.prototype);
    backend.handle = (request: HttpRequest<unknown>) =>
      defer(() => {
        const { body = sent.length, headers, url = request.urlWithParams, redirected } = reply;
        const status = reply.failure?.(request);
        sent.push(request);
        if (status !== undefined) {
          throw new HttpErrorResponse({
            status,
            url: request.urlWithParams,
            headers: new HttpHeaders(reply.errorHeaders),
          });
        }
        const init = { body, url: url ?? undefined, redirected, headers: new HttpHeaders(headers) };
        return of(new HttpResponse(init));
      });
    TestBed.configureTestingModule({
      providers: [
        provideHttpClient(withInterceptors([pollInterceptor, ...interceptors])),
        { provide: HttpBackend, useValue: backend },
      ],
    });
  }

  function pollThrice(source: PollSource<unknown>) {
    const seen = record(api().watch(source, { interval: 1000 }));
    clock.tick(2500);
    return seen;
  }

  const header = (name: string) => sent.map(({ headers }) => headers.get(name));
  const headerCounts = () => sent.map(({ headers }) => headers.keys().length);
  const modes = () => sent.map(({ cache }) => cache);
  const statuses = (seen: { values: { status: string }[] }) => [
    ...new Set(seen.values.map(({ status }) => status)),
  ];
  const rejectHeaders = (status: number) => (request: HttpRequest<unknown>) =>
    request.headers.keys().length ? status : undefined;
  const warnings = () => (console.warn as jasmine.Spy).calls.allArgs().flat();
  const useWorker = () =>
    spyOnProperty(navigator.serviceWorker, 'controller').and.returnValue({} as ServiceWorker);
  const toOther: HttpInterceptorFn = (request, next) =>
    next(request.clone({ url: OTHER + request.url }));

  beforeEach(() => {
    sent = [];
    reply = {};
  });

  const sources: Record<string, (url: string) => PollSource<unknown>> = {
    'a URL': (url) => url,
    'a service’s call': (url) => TestBed.inject(HttpClient).get(url),
  };
  for (const [name, source] of Object.entries(sources)) {
    describe(`of ${name}`, () => {
      for (const backend of ['xhr', 'fetch'] as const) {
        it(`get no header and are sent once while replies cannot be cached, by ${backend}`, () => {
          useBackend(backend, toOther);
          pollThrice(source('/a'));
          expect(headerCounts()).toEqual([0, 0, 0]);
        });
      }

      it('never show a first reply that XHR may have had from the cache, and then differ each time', () => {
        useBackend('xhr');
        reply.headers = CACHEABLE;
        const seen = pollThrice(source('/a'));
        expect(seen.values.find(({ status }) => status === 'live')?.value).toBe(1);
        expect(header('Cache-Control')).toEqual([null, 'max-age=0', 'max-age=0', 'max-age=0']);
        expect(new Set(header('X-Poll-Id')).size).toBe(4);
        expect(new Set(sent.map(({ urlWithParams }) => urlWithParams))).toEqual(new Set(['/a']));
        expect(warnings()).toEqual([]);
      });

      it('leave the preflight cache in use on another origin, until a reply can be cached', () => {
        useBackend('fetch', toOther);
        pollThrice(source('/a'));
        reply.headers = CACHEABLE;
        clock.tick(1000);
        reply.headers = {};
        clock.tick(2000);
        expect(modes()).toEqual([
          'no-cache',
          'default',
          'default',
          'default',
          'no-cache',
          'no-cache',
        ]);
      });

      it('get a header under XHR once a reply can be cached', () => {
        useBackend('xhr');
        pollThrice(source('/a'));
        reply.headers = CACHEABLE;
        clock.tick(2000);
        expect(header('Cache-Control')).toEqual([null, null, null, null, 'max-age=0']);
      });

      const handlings: Record<string, [number, HttpInterceptorFn]> = {
        'as it is': [0, (request, next) => next(request)],
        'as a service worker’s 504': [504, (request, next) => next(request)],
        wrapped: [
          0,
          (request, next) => next(request).pipe(catchError(() => throwError(() => new Error()))),
        ],
        swallowed: [0, (request, next) => next(request).pipe(catchError(() => EMPTY))],
      };
      for (const [how, [status, handle]] of Object.entries(handlings)) {
        it(`try a header once on an origin that rejects it, with the failure ${how}`, () => {
          useBackend('xhr', handle, toOther);
          reply = { headers: CACHEABLE, failure: rejectHeaders(status) };
          expect(statuses(pollThrice(source('/a')))).toEqual(['loading', 'live']);
          expect(headerCounts()).toEqual([0, 1, 0, 0, 0]);
          expect(warnings()).toEqual([jasmine.stringContaining('withFetch')]);
        });
      }

      for (const [origin, interceptors] of [
        ['its own', []],
        ['another', [toOther]],
      ] as const) {
        it(`do not let the cache hide an outage of ${origin} origin, and stay fresh after it`, () => {
          useBackend('xhr', ...interceptors);
          reply.headers = CACHEABLE;
          const seen = pollThrice(source('/a'));
          reply.failure = rejectHeaders(0);
          clock.tick(500);
          expect([seen.last.status, seen.last.value]).toEqual(['retrying', 3]);
          reply.failure = undefined;
          clock.tick(5000);
          expect([seen.last.status, header('Cache-Control').at(-1)]).toEqual(['live', 'max-age=0']);
        });
      }

      it('get fresh again after an outage that the cache made look like a rejection', () => {
        useBackend('xhr', toOther);
        reply = { headers: CACHEABLE, failure: rejectHeaders(0) };
        pollThrice(source('/a'));
        reply.failure = undefined;
        clock.tick(10_000);
        expect(header('Cache-Control').slice(-2)).toEqual(['max-age=0', 'max-age=0']);
      });

      it('try a rejected header again at growing gaps, until a reply shows that no cache gave it', () => {
        useBackend('xhr', toOther);
        reply = { headers: CACHEABLE, failure: rejectHeaders(0) };
        const seen = pollThrice(source('/a'));
        const tries = () => headerCounts().filter(Boolean).length;
        clock.tick(130_000);
        expect(tries()).withContext('at 0, 10, 30, 70 and 130 s').toBe(5);
        reply.headers = {};
        clock.tick(600_000);
        expect([tries(), statuses(seen)]).toEqual([6, ['loading', 'live']]);
      });

      const wrappings: Record<string, HttpInterceptorFn> = {
        'as it is': (request, next) => next(request),
        wrapped: (request, next) =>
          next(request).pipe(catchError((cause) => throwError(() => new Error('', { cause })))),
      };
      for (const [how, wrap] of Object.entries(wrappings)) {
        it(`get past a first error that XHR may have had from the cache, ${how}`, () => {
          useBackend('xhr', wrap);
          reply.errorHeaders = CACHEABLE;
          reply.failure = ({ headers }) => (headers.has('Cache-Control') ? undefined : 404);
          expect(statuses(pollThrice(source('/a')))).toEqual(['loading', 'live']);
        });

        it(`get past the cache under fetch once an error can be cached, ${how}`, () => {
          useBackend('fetch', wrap, toOther);
          pollThrice(source('/a'));
          reply = { errorHeaders: CACHEABLE, failure: () => 503 };
          clock.tick(1500);
          expect(modes().slice(-2)).toEqual(['default', 'no-cache']);
        });
      }

      it('are sent twice only at growing gaps in an outage, and still find a redirect after it', () => {
        useWorker();
        useBackend('fetch');
        const retry = { delay: 1000, maxDelay: 1000, jitter: false };
        const seen = record(api().watch(source('/a'), { interval: 1000, retry }));
        reply.failure = () => 0;
        clock.tick(5000);
        expect(headerCounts()).toEqual([0, 1, 0, 1, 1, 1, 1]);
        reply = { url: `${OTHER}/a`, failure: rejectHeaders(0) };
        clock.tick(6000);
        expect(seen.last.status).toBe('live');
      });

      it('get their first value past a service worker’s 504 for a rejected redirect', () => {
        useBackend('xhr');
        reply = { headers: CACHEABLE, url: `${OTHER}/a`, failure: rejectHeaders(504) };
        expect(statuses(pollThrice(source('/a')))).toEqual(['loading', 'live']);
      });

      it('get their headers back when a redirect to another origin has ended', () => {
        useWorker();
        useBackend('fetch');
        const seen = pollThrice(source('/a'));
        reply = { url: `${OTHER}/a`, failure: rejectHeaders(0) };
        clock.tick(2000);
        reply = {};
        clock.tick(2000);
        expect(headerCounts()).toEqual([0, 1, 1, 1, 0, 0, 0, 1]);
        expect(statuses(seen)).toEqual(['loading', 'live']);
      });

      it('have a low priority under fetch', () => {
        useBackend('fetch');
        pollThrice(source('/a'));
        expect(sent.map(({ priority }) => priority)).toEqual(['low', 'low', 'low']);
      });

      it('have no option that XHR lacks', () => {
        useBackend('xhr');
        pollThrice(source('/a'));
        expect<unknown[]>([sent[2].priority, sent[2].cache]).toEqual([undefined, undefined]);
      });

      it('get past a service worker after the first', () => {
        useWorker();
        useBackend('fetch');
        pollThrice(source('/a'));
        expect(header('ngsw-bypass')).toEqual([null, 'true', 'true']);
        expect(warnings()).toEqual([]);
      });

      it('have no header on another origin, and a warning for each cache', () => {
        useWorker();
        useBackend('xhr');
        reply.headers = CACHEABLE;
        pollThrice(source(`${OTHER}/a?secret`));
        expect(sent.map(({ headers }) => headers.keys())).toEqual([[], [], []]);
        expect(warnings()).toEqual([
          jasmine.stringMatching(/api\.test\/a may .* browser's cache.*withFetch/),
          jasmine.stringMatching(/api\.test\/a may .* service worker.*ngsw-bypass/),
        ]);
      });

      for (const how of ['an interceptor', 'a redirect']) {
        it(`get no header once ${how} has taken them to another origin`, () => {
          useWorker();
          useBackend('fetch', ...(how === 'a redirect' ? [] : [toOther]));
          reply.url = `${OTHER}/a`;
          pollThrice(source('/a'));
          expect(sent.map(({ headers }) => headers.keys())).toEqual([[], [], []]);
          expect(warnings()).toEqual([jasmine.stringContaining('service worker')]);
        });
      }

      it('cause no NG02802 during hydration, and only the first is answered by the page', () => {
        useBackend('fetch');
        TestBed.configureTestingModule({ providers: [withHttpTransferCache({})] });
        const state = TestBed.inject(TransferState);
        spyOnProperty(state, 'isEmpty').and.returnValue(false);
        spyOn(state, 'get').and.returnValue({ b: 'rendered', h: {}, s: 200, u: '/a', rt: 'json' });
        const values = record(api().poll(source('/a'), { interval: 1000 })).values;
        clock.tick(1500);
        expect(values).toEqual(['rendered', 0]);
        expect(warnings()).toEqual([]);
      });

      it('warn once of text in a charset that was not declared', () => {
        useBackend('xhr');
        reply.body = [{ name: 'Zo\ufffd' }];
        pollThrice(source('/a'));
        expect(warnings()).toEqual([jasmine.stringMatching(/\/a .*legacy charset.*UTF-8/)]);
      });
    });
  }

  it('get past a service worker by a header, never a parameter, while their origin is not known', () => {
    useWorker();
    useBackend('fetch', toOther);
    reply.failure = rejectHeaders(0);
    api().reset();
    expect(statuses(pollThrice('/a'))).toEqual(['loading', 'live']);
    expect(header('ngsw-bypass')).toEqual(['true', null, null, null]);
    expect(sent.filter(({ urlWithParams }) => urlWithParams.includes('?'))).toEqual([]);
  });

  it('get no header, and so are never sent twice, with a method that may change something', () => {
    useWorker();
    useBackend('xhr');
    reply.headers = CACHEABLE;
    pollThrice({ url: '/a', method: 'POST' });
    expect(headerCounts()).toEqual([0, 0, 0]);
  });

  const doubts: Record<string, typeof reply> = {
    'came by a redirect': { redirected: true },
    'a proxy may keep': { headers: { 'Cache-Control': 's-maxage=60' } },
  };
  for (const [doubt, doubtful] of Object.entries(doubts)) {
    it(`keep getting past caches for a reply that ${doubt}`, () => {
      useBackend('fetch');
      reply = doubtful;
      pollThrice(`${OTHER}/a`);
      expect(modes()).toEqual(['no-cache', 'no-cache', 'no-cache']);
    });
  }

  it('keep getting past caches for a redirect on the page’s origin, which XHR does not report', () => {
    useBackend('xhr');
    reply.url = '/versions/5';
    pollThrice('/latest');
    expect(header('Cache-Control')).toEqual([null, 'max-age=0', 'max-age=0']);
  });

  it('keep getting past caches if an interceptor rebuilds the reply', () => {
    useBackend('xhr');
    reply.url = null;
    pollThrice('/a');
    expect(header('Cache-Control')).toEqual([null, 'max-age=0', 'max-age=0']);
  });

  it('do not take a hydrated reply, which has no headers, for one that cannot be cached', () => {
    useBackend('fetch');
    spyOnProperty(TestBed.inject(TransferState), 'isEmpty').and.returnValue(false);
    pollThrice(`${OTHER}/a`);
    expect(modes()).toEqual(['reload', 'no-cache', 'default']);
  });

  it('keep a priority that they name, and the start of a job gets none', () => {
    useBackend('fetch');
    record(api().poll({ url: '/a', priority: 'auto' }));
    record(api().operation({ url: '/jobs' }));
    expect<unknown[]>(sent.map(({ priority }) => priority)).toEqual(['auto', undefined]);
  });

  it('carry nothing extra under fetch without a worker', () => {
    useBackend('fetch');
    reply.headers = CACHEABLE;
    pollThrice('/a');
    pollThrice(`${OTHER}/a`);
    expect(sent.flatMap(({ headers, params }) => [...headers.keys(), ...params.keys()])).toEqual(
      [],
    );
    expect(warnings()).toEqual([]);
  });

  it('carry nothing extra on a server', () => {
    useBackend('xhr');
    TestBed.configureTestingModule({ providers: [{ provide: PLATFORM_ID, useValue: 'server' }] });
    pollThrice('/a');
    expect(sent.map(({ headers }) => headers.keys())).toEqual([[]]);
  });

  it('keep the caller’s options, but for a cache mode that could be stale', () => {
    useBackend('fetch');
    for (const cache of ['no-store', 'reload', 'force-cache'] as const) {
      record(api().poll({ url: '/a', cache, credentials: 'omit' }));
    }
    expect(sent.map(({ cache, credentials }) => `${cache} ${credentials}`)).toEqual([
      'no-store omit',
      'reload omit',
      'no-cache omit',
    ]);
  });

  for (const charset of ['us-ascii', 'KOI8-R', 'ISO-8859-1', 'Shift_JIS', 'GBK']) {
    it(`read JSON that is all ASCII, with escapes, as ${charset}`, () => {
      const json = String.raw`{"name":"Zo\u00eb \u6771\u4eac \u001b"}`;
      useBackend('fetch');
      reply.body = JSON.parse(json);
      reply.headers = {
        'Content-Type': `application/json; charset=${charset}`,
        'Content-Length': `${json.length}`,
      };
      expect([pollThrice('/a').last.value, warnings()]).toEqual([reply.body, []]);
    });
  }

  it('warn of JSON in a legacy charset whose length does not tell if it had escapes', () => {
    useBackend('fetch');
    reply = { body: { name: 'ģ' }, headers: { 'Content-Type': 'application/json; charset=GBK' } };
    expect(pollThrice('/a').last.status).toBe('live');
    expect(warnings()).toEqual([jasmine.stringMatching(/\/a declares a legacy charset/)]);
  });

  it('take a body that JSON cannot hold', () => {
    useBackend('fetch');
    reply.body = { id: 1n };
    expect(pollThrice('/a').last.status).toBe('live');
  });

  const OLD = 'Thu, 01 Jan 2015 00:00:00 GMT';
  const reusable: [Record<string, string>, boolean][] = [
    [{}, false],
    [{ 'Last-Modified': OLD }, true],
    [{ 'Last-Modified': OLD, 'Cache-Control': 'no-cache' }, false],
    [{ 'Last-Modified': OLD, 'Cache-Control': 'public, max-age=0' }, false],
    [{ 'Last-Modified': OLD, Expires: '0' }, false],
    [{ Expires: 'Thu, 01 Jan 2015 00:01:00 GMT', Date: OLD }, true],
    [{ Expires: OLD, Date: OLD }, false],
    [{ Expires: 'Fri, 01 Jan 2100 00:00:00 GMT' }, true],
    [{ 'Cache-Control': 'max-age=0, stale-while-revalidate=60' }, true],
    [{ 'Cache-Control': 'no-cache="Set-Cookie", max-age=60' }, true],
    [{ 'Cache-Control': 's-maxage=60' }, false],
  ];
  for (const [headers, warns] of reusable) {
    it(`${warns ? 'warn' : 'do not warn'} of another origin’s ${JSON.stringify(headers)}`, () => {
      useBackend('xhr');
      reply.headers = headers;
      pollThrice(`${OTHER}/a`);
      expect(warnings().length).toBe(Number(warns));
    });
  }
});

describe('a body from fetch', () => {
  // The charset, the body as it was decoded, the Angular that did so, and whether it is refused.
  const bodies: [string, unknown, 21 | 22, boolean][] = [
    ['ISO-8859-1', 'Zoë', 22, false],
    ['Shift_JIS', '東京', 22, false],
    ['ISO-8859-1', 'Zo\ufffd', 21, true],
    ['ISO-8859-1', { name: 'Zo\ufffd' }, 22, true],
    ['ISO-8859-1', { escaped: 'Zoë' }, 21, false],
    ['GBK', { name: 'ģ' }, 22, true],
    ['GBK', 'ģ', 21, true],
    ['ISO-2022-JP', '\x1b$BEl5~\x1b(B', 21, true],
    ['ISO-8859-1', '\x1b[31mred', 21, false],
    ['utf-16le', 'a\0b\0', 21, true],
    ['Shift_JIS', 'plain\n', 21, false],
    ['"UTF-8"', 'Zoë', 21, false],
  ];
  for (const [charset, body, angular, refused] of bodies) {
    const verdict = refused ? 'refused' : 'read';
    it(`is ${verdict} as ${JSON.stringify(body)} in ${charset} on Angular ${angular}`, () => {
      const request: any = {
        responseType: typeof body === 'string' ? 'text' : 'json',
        ...(angular === 22 && { reportDownloadProgress: false }),
      };
      const headers = new HttpHeaders({
        'Content-Type': `text/plain; charset=${charset}`,
        'Content-Length': `${new Blob([JSON.stringify(body)]).size}`,
      });
      expect(isGarbled(request, new HttpResponse({ body, headers }))).toBe(refused);
    });
  }
});
