import {
  HttpBackend,
  HttpClient,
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
import { defer, of } from 'rxjs';
import { record, usePolling } from '../../../spec-support/polling';
import { isGarbled } from './charset';
import { pollInterceptor } from './poll-interceptor';
import type { PollSource } from '../sources/poll-source';

const OTHER = 'https://api.test';

describe('the requests of a poll', () => {
  const { api, clock } = usePolling();
  let sent: HttpRequest<unknown>[];
  let reply: { body?: unknown; headers?: Record<string, string>; url?: string };

  /** The testing backend is neither of Angular's two, and what is sent depends on which it is. */
  function useBackend(kind: 'xhr' | 'fetch', ...interceptors: HttpInterceptorFn[]) {
    const backend = Object.create(kind === 'xhr' ? HttpXhrBackend.prototype : Object.prototype);
    backend.handle = (request: HttpRequest<unknown>) =>
      defer(() => {
        const { body = sent.length, headers, url = request.urlWithParams } = reply;
        sent.push(request);
        return of(new HttpResponse({ body, url, headers: new HttpHeaders(headers) }));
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
      it('differ each time under XHR, which WebKit would answer from memory', () => {
        useBackend('xhr');
        reply.headers = { 'Cache-Control': 'max-age=60' };
        pollThrice(source('/a'));
        expect(header('Cache-Control')).toEqual(['max-age=0', 'max-age=0', 'max-age=0']);
        expect(new Set(header('X-Poll-Id')).size).toBe(3);
        expect(sent.map(({ urlWithParams }) => urlWithParams)).toEqual(['/a', '/a', '/a']);
        expect(warnings()).toEqual([]);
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
        reply.headers = { 'Cache-Control': 'max-age=60' };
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

  it('set WebKit’s first apart from the app’s own, with no preflight', () => {
    spyOnProperty(navigator, 'vendor').and.returnValue('Apple Computer, Inc.');
    useBackend('xhr');
    pollThrice('/a');
    expect(header('Content-Language')).toEqual(['', null, null]);
  });

  it('get past a service worker by a parameter while their origin is not known', () => {
    useWorker();
    useBackend('fetch');
    api().reset();
    pollThrice('/a');
    expect(sent.map(({ urlWithParams }) => urlWithParams)).toEqual([
      '/a?ngsw-bypass=true',
      '/a',
      '/a',
    ]);
  });

  it('carry nothing extra under fetch without a worker', () => {
    useBackend('fetch');
    reply.headers = { 'Cache-Control': 'max-age=60' };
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
      const headers = new HttpHeaders({ 'Content-Type': `text/plain; charset=${charset}` });
      expect(isGarbled(request, new HttpResponse({ body, headers }))).toBe(refused);
    });
  }
});
