import {
  HttpBackend,
  HttpClient,
  HttpHeaders,
  HttpInterceptorFn,
  HttpRequest,
  HttpResponse,
  provideHttpClient,
  withInterceptors,
} from '@angular/common/http';
import { TransferState } from '@angular/core';
import { TestBed } from '@angular/core/testing';
import { provideClientHydration, withHttpTransferCacheOptions } from '@angular/platform-browser';
import { of } from 'rxjs';
import { record } from '../../../spec-support/intercepted-client';
import { cacheInterceptor } from '../interceptors/cache-interceptor';
import { paginate } from './paginate';

describe('paginate during hydration', () => {
  let sent: string[];
  let warn: jasmine.Spy;
  let keep: ((request: HttpRequest<unknown>, response: HttpResponse<unknown>) => void) | undefined;

  /** A list of three pages, each of which names the next in two headers and in its body. */
  function handle(request: HttpRequest<unknown>) {
    const url = new URL(request.urlWithParams, location.origin);
    const page = Number(url.searchParams.get('page') ?? 1);
    const next = page < 3 ? `/items?page=${page + 1}` : undefined;
    const headers = new HttpHeaders({
      'Content-Type': 'application/json',
      ...(next && { Link: `<${next}>; rel=next`, 'X-Next': next }),
    });
    sent.push(url.pathname + url.search);
    const response = new HttpResponse({ url: url.href, headers, body: { page, next } });
    keep?.(request, response);
    return of(response);
  }

  function list(options: Parameters<typeof paginate<any>>[2] = {}) {
    const http = TestBed.inject(HttpClient);
    const seen = record(
      paginate('/items', (url) => http.get<any>(url, { observe: 'response' }), options),
    );
    return seen.error ?? seen.values.map(({ page }) => page);
  }

  /** Runs `render` with Angular's transfer cache recording, and starts an app with what it kept. */
  function hydrate({
    includeHeaders = [] as string[],
    interceptors = [] as HttpInterceptorFn[],
    render = list as () => unknown,
  } = {}) {
    const start = () =>
      TestBed.resetTestingModule().configureTestingModule({
        providers: [
          provideHttpClient(withInterceptors(interceptors)),
          provideClientHydration(withHttpTransferCacheOptions({ includeHeaders })),
          { provide: HttpBackend, useValue: { handle } },
        ],
      });
    sent = [];
    // A browser's build lacks the code that records, so this stores each reply as that code does,
    // under the key that Angular has just looked for.
    const rendering = start().inject(TransferState);
    const lookUp = spyOn(rendering, 'get').and.callThrough();
    keep = ({ url }, { body, headers }) => {
      const names = includeHeaders.filter((name) => headers.has(name));
      const h = Object.fromEntries(names.map((name) => [name, headers.getAll(name)]));
      rendering.set(lookUp.calls.mostRecent().args[0], { b: body, h, s: 200, u: url, rt: 'json' });
    };
    render();
    keep = undefined;
    const state = rendering.toJson();
    const received = start().inject(TransferState);
    Object.entries(JSON.parse(state)).forEach(([key, value]) => received.set(key as any, value));
    sent = [];
    warn.calls.reset();
  }

  beforeEach(() => (warn = spyOn(console, 'warn')));
  afterEach(() => expect(warn).not.toHaveBeenCalled());

  for (const includeHeaders of [[], ['Content-Type']]) {
    it(`gets every page when the transfer cache has the headers [${includeHeaders}]`, () => {
      hydrate({ includeHeaders });
      expect(list()).toEqual([1, 2, 3]);
      expect(sent).toEqual(['/items', '/items?page=2', '/items?page=3']);
    });
  }

  for (const name of ['Link', 'link']) {
    it(`sends nothing when includeHeaders names ${name}`, () => {
      hydrate({ includeHeaders: [name] });
      expect([list(), sent]).toEqual([[1, 2, 3], []]);
    });
  }

  it('sends nothing when `next` reads the body', () => {
    const options = { next: ({ body }: HttpResponse<any>) => body.next };
    hydrate({ render: () => list(options) });
    expect([list(options), sent]).toEqual([[1, 2, 3], []]);
  });

  it('gets every page when `next` reads a header', () => {
    hydrate();
    expect(list({ next: ({ headers }) => headers.get('X-Next') ?? undefined })).toEqual([1, 2, 3]);
  });

  it('gets every page when `next` goes through the names of the headers', () => {
    hydrate();
    const next = ({ headers }: HttpResponse<any>) =>
      headers.keys().includes('X-Next') ? headers.get('X-Next')! : undefined;
    expect(list({ next })).toEqual([1, 2, 3]);
  });

  it("gets every page when `next` needs the reply's whole URL", () => {
    hydrate();
    const next = ({ body, url }: HttpResponse<any>) => body.next && new URL(body.next, url!).href;
    expect(list({ next })).toEqual([1, 2, 3]);
  });

  it('gets every page, on the server too, when a render reads the list twice', () => {
    let rendered: unknown;
    hydrate({ render: () => (rendered = [list(), list()]) });
    expect([rendered, list()].flat(2)).toEqual([1, 2, 3, 1, 2, 3, 1, 2, 3]);
  });

  it('gets every page through cacheInterceptor', () => {
    hydrate({ interceptors: [cacheInterceptor({ ttl: 60_000 })] });
    expect([list(), list()].flat()).toEqual([1, 2, 3, 1, 2, 3]);
    expect(sent.length).toBe(3);
  });

  it('keeps the parameters that an interceptor adds', () => {
    hydrate({ interceptors: [(request, next) => next(request.clone({ setParams: { a: '1' } }))] });
    expect(list()).toEqual([1, 2, 3]);
    expect(sent).toEqual(['/items?a=1', '/items?page=2&a=1', '/items?page=3&a=1']);
  });

  const rewriting =
    (rewrite: (url: URL) => string): HttpInterceptorFn =>
    (request, next) =>
      next(request.clone({ url: rewrite(new URL(request.url, location.origin)) }));

  it('gets every page through an interceptor that resolves URLs', () => {
    hydrate({ interceptors: [rewriting(({ href }) => href)] });
    expect(list()).toEqual([1, 2, 3]);
  });

  it('names the cause when no request gets past the transfer cache', () => {
    hydrate({ interceptors: [rewriting((url) => `${url.pathname}?${url.searchParams}`)] });
    expect(list().message).toMatch(/transfer cache.*includeHeaders/);
  });
});
