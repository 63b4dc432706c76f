import {
  HttpErrorResponse,
  HttpHeaders,
  HttpInterceptorFn,
  HttpResponse,
} from '@angular/common/http';
import { of, throwError } from 'rxjs';
import { interceptedClient, record } from '../../../spec-support/intercepted-client';
import { paginate } from './paginate';

const API = 'https://api.test';
const { origin } = location;

type Rewrite = (url: string) => string;
const blind = (base: string) => (url: string) => base + url;
const ifRelative = (base: string) => (url: string) => (/^https?:/.test(url) ? url : base + url);

/**
 * Reads a list through an interceptor that rewrites URLs. `site` maps each whole URL to the link of
 * its page, or to `=> URL` for a redirect. A page's body is its URL, as XHR would report it.
 */
function read(first: string, rewrite: Rewrite, site: Record<string, string>) {
  const whole = (url: string) => new URL(url, origin).href;
  const pages = new Map(Object.entries(site).map(([url, link]) => [whole(url), link]));
  const asked: string[] = [];
  const server: HttpInterceptorFn = (request) => {
    let url = whole(rewrite(request.url));
    asked.push(url);
    if (pages.get(url)?.startsWith('=> ')) {
      url = whole(pages.get(url)!.slice(3));
    }
    const link = pages.get(url);
    const headers = new HttpHeaders(link ? { Link: `<${link}>; rel=next` } : {});
    return link === undefined
      ? throwError(() => new HttpErrorResponse({ url, status: 404 }))
      : of(new HttpResponse({ url, headers, body: url.replace(origin, '') }));
  };
  const { http } = interceptedClient([server]);
  const seen = record(paginate(first, (url) => http.get(url, { observe: 'response' })));
  return { ...seen, asked };
}

describe('paginate', () => {
  for (const [name, first, rewrite, base] of [
    ['a path before every URL', '/items', blind('/api'), '/api'],
    ['a path before relative URLs', '/items', ifRelative('/api'), '/api'],
    ['a host before every URL', '/items', blind(API), API],
    ['a host and a path before every URL', '/items', blind(`${API}/v1`), `${API}/v1`],
    ['a host and a path before relative URLs', '/items', ifRelative(`${API}/v1`), `${API}/v1`],
    ["the page's own host before every URL", '/items', blind(origin), ''],
    ['a base that ends in a slash', 'items', blind(`${API}/v1/`), `${API}/v1`],
    ['a host in place of /api', '/api/items', (url: string) => url.replace(/^\/api/, API), API],
  ] as const) {
    const list = new URL(`${base}/items`, origin);
    for (const [form, target] of Object.entries({
      whole: list.href,
      'root-relative': list.pathname,
      relative: 'items',
      'query-only': '',
    })) {
      it(`follows ${form} links behind an interceptor that puts ${name}`, () => {
        const site = {
          [`${base}/items`]: `${target}?page=2`,
          [`${base}/items?page=2`]: `${target}?page=3`,
          [`${base}/items?page=3`]: '',
        };
        const seen = read(first, rewrite, site);
        expect([seen.values, seen.error]).toEqual([Object.keys(site), undefined]);
      });
    }
  }

  for (const [name, rewrite, site] of [
    [
      "a link that leaves the interceptor's path",
      blind('/api/v1'),
      { '/api/v1/items': '/cursors/a', '/cursors/a': 'b', '/cursors/b': '' },
    ],
    [
      'a redirect that looks like an interceptor',
      blind(''),
      { '/items': '=> /v2/items', '/v2/items': '?page=2', '/v2/items?page=2': '' },
    ],
    [
      'a redirect behind an interceptor',
      blind('/api'),
      { '/api/items': '=> /api/list/', '/api/list/': '?page=2', '/api/list/?page=2': '' },
    ],
    [
      "a server that does not know its proxy's path",
      blind('/api'),
      { '/api/items': '/items?page=2', '/api/items?page=2': '' },
    ],
  ] as const) {
    it(`gets every page with ${name}`, () => {
      const pages = Object.entries(site).filter(([, link]) => !link.startsWith('=>'));
      const seen = read('/items', rewrite, site);
      expect([seen.values, seen.error]).toEqual([pages.map(([url]) => url), undefined]);
    });
  }

  it('reports the first 404 when neither reading of a link finds a page', () => {
    const seen = read('/items', blind('/api'), { '/api/items': '/gone' });
    expect(seen.asked).toEqual(['/api/items', '/api/gone', '/gone'].map((path) => origin + path));
    expect([seen.error.status, seen.error.url]).toEqual([404, `${origin}/api/gone`]);
  });

  for (const [first, rewrite, link] of [
    ['/items', ifRelative(API), `${API}//other.test/2`],
    ['/items', ifRelative(`${API}/v1`), '/v1//other.test/2'],
    ['items', ifRelative(`${API}/v1/`), '/v1/https://other.test/2'],
  ] as const) {
    it(`does not make a host of the path of ${link}`, () => {
      const list = rewrite(first);
      const seen = read(first, rewrite, { [list]: link });
      expect(seen.asked).toEqual([list, new URL(link, API).href]);
    });
  }

  it("asks a spec's testing backend for the link as it is written", () => {
    const { http, backend } = interceptedClient([
      (request, next) => next(request.clone({ url: `/api${request.url}` })),
    ]);
    record(paginate('/items', (url) => http.get(url, { observe: 'response' })));
    backend.expectOne('/api/items').flush([], { headers: { Link: '</api/items?p=2>; rel=next' } });
    expect(backend.match('/api/items?p=2').length).toBe(1);
  });

  it("refuses a link from an interceptor's host to a third", () => {
    const seen = read('/items', ifRelative(API), { [`${API}/items`]: 'https://other.test/2' });
    expect([seen.error.kind, seen.asked]).toEqual(['validation', [`${API}/items`]]);
  });

  for (const first of ['/items', `${origin}/items`]) {
    it(`does not take a page of its own origin for one that ${first} was redirected to`, () => {
      const seen = read(first, blind(''), {
        '/items': '=> https://other.test/list',
        'https://other.test/list': '/list?page=2',
        '/list?page=2': '',
      });
      expect([seen.values, seen.error?.kind]).toEqual([['https://other.test/list'], 'validation']);
      expect(seen.asked.every((url) => url.startsWith(origin))).toBeTrue();
    });
  }

  it('does not emit a page twice when a link redirects back to it', () => {
    const seen = read('/items', blind(''), { '/items': '?page=2', '/items?page=2': '=> /items' });
    expect([seen.values, seen.error.kind]).toEqual([['/items'], 'limit']);
  });
});
