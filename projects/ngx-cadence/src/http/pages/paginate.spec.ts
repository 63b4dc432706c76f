import { HttpErrorResponse, HttpHeaders, HttpResponse } from '@angular/common/http';
import { EMPTY, of, take, throwError } from 'rxjs';
import { TestScheduler } from 'rxjs/testing';
import { record } from '../../../spec-support/intercepted-client';
import { ApiError } from '../api-error';
import { paginate } from './paginate';

const page = <T>(body: T, next?: string) =>
  new HttpResponse({ body, headers: new HttpHeaders(next ? { Link: `<${next}>; rel=next` } : {}) });

/** A `get` whose pages have their own URL as their body. */
const site = (links: Record<string, string>) =>
  jasmine.createSpy<(url: string) => any>('get').and.callFake((url) => of(page(url, links[url])));

/** Pages /1 to /last, which come synchronously. */
const numbered = (last: number) => (url: string) => {
  const number = Number(url.slice(1));
  return of(page(number, number < last ? `/${number + 1}` : undefined));
};

describe('paginate', () => {
  it('asks for one page at a time, and aborts the one under way when left', () => {
    const scheduler = new TestScheduler((actual, expected) => expect(actual).toEqual(expected));
    scheduler.run(({ cold, expectObservable, expectSubscriptions }) => {
      const first = cold('--(a|)', { a: page('a', '/2') });
      const second = cold('---(b|)', { b: page('b') });
      const pages = paginate('/1', (url) => (url === '/1' ? first : second));
      expectObservable(pages).toBe('--a--(b|)');
      expectObservable(pages, '^--!').toBe('--a');
      expectSubscriptions(second.subscriptions).toBe(['--^--!', '--^!']);
    });
  });

  it('asks for nothing before a subscriber, or after it has enough', () => {
    const get = site({ '/1': '/2', '/2': '/3' });
    const pages = paginate('/1', get);
    expect(get).not.toHaveBeenCalled();
    record(pages.pipe(take(1)));
    record(pages.pipe(take(2)));
    expect(get.calls.allArgs().flat()).toEqual(['/1', '/1', '/2']);
  });

  it('resolves a link against the page that has it', () => {
    const get = site({ '/api/items': '?page=2', '/api/items?page=2': 'more' });
    expect(record(paginate('/api/items', get)).values).toEqual([
      '/api/items',
      '/api/items?page=2',
      '/api/more',
    ]);
  });

  it('reads every Link header of a reply', () => {
    const headers = new HttpHeaders({ Link: ['</0>; rel=prev', '</2>; rel=next'] });
    const get = (url: string) => of(url === '/1' ? page(url).clone({ headers }) : page(url));
    expect(record(paginate('/1', get)).values).toEqual(['/1', '/2']);
  });

  for (const link of ['https://api.test.evil.test/2', '//evil.test/2', 'http://api.test/2']) {
    it(`emits the page that links to ${link}, and fails in place of following`, () => {
      const get = site({ 'https://api.test/1': link });
      const seen = record(paginate('https://api.test/1', get));
      expect(seen.values).toEqual(['https://api.test/1']);
      expect(seen.error.kind).toBe('validation');
      expect(get).toHaveBeenCalledTimes(1);
    });
  }

  it('fails with kind limit on a cycle, however its URL is spelled', () => {
    const seen = record(paginate('/1', site({ '/1': '/2', '/2': `${location.origin}/1` })));
    expect(seen.values).toEqual(['/1', '/2']);
    expect(seen.error.kind).toBe('limit');
  });

  it('takes a thousand synchronous pages, and fails with kind limit on one more', () => {
    const all = record(paginate('/1', numbered(1000)));
    expect([all.values.length, all.values.at(-1), all.done]).toEqual([1000, 1000, true]);
    const more = record(paginate('/1', numbered(1001)));
    expect([more.values.length, more.error.kind]).toEqual([1000, 'limit']);
  });

  it('keeps the stack flat for any number of synchronous pages', () => {
    const seen = record(paginate('/1', numbered(10_000), { maxPages: Infinity }));
    expect([seen.values.length, seen.done]).toEqual([10_000, true]);
  });

  it('lets `next` find the pages, on any origin', () => {
    const next = (response: HttpResponse<unknown>, url: string) =>
      response.body === '/1' ? `https://other.test${url}` : undefined;
    const seen = record(paginate('/1', site({ '/1': '/ignored' }), { next }));
    expect(seen.values).toEqual(['/1', 'https://other.test/1']);
  });

  it('fails with an ApiError after the pages that came', () => {
    const get = (url: string) =>
      url === '/1' ? of(page(1, '/2')) : throwError(() => new HttpErrorResponse({ status: 500 }));
    const seen = record(paginate('/1', get));
    expect(seen.values).toEqual([1]);
    expect(seen.error).toBeInstanceOf(ApiError);
    expect(seen.error.status).toBe(500);
  });

  it('fails when a page ends without a reply, as an interceptor that hides errors has it', () => {
    const seen = record(paginate('/1', (url) => (url === '/1' ? of(page(1, '/2')) : EMPTY)));
    expect([seen.values, seen.done]).toEqual([[1], false]);
    expect(seen.error.message).toContain('without a reply');
  });

  for (const Link of ['/2; rel="next"', "</2>; rel='next'", '</0>; rel=prev, /2; rel=next']) {
    it(`does not take the malformed link ${Link} for the end`, () => {
      const headers = new HttpHeaders({ Link });
      const seen = record(paginate('/1', () => of(page(1).clone({ headers }))));
      expect([seen.values, seen.error?.message]).toEqual([[1], jasmine.stringMatching(/Link/)]);
    });
  }

  for (const Link of [
    '</a?x;rel=next>; rel=prev',
    '</a>; rel=next; anchor="/b"',
    '</a>; rel=next-archive',
    '</a>; title="b; rel=next"',
  ]) {
    it(`ends at ${Link}`, () => {
      const headers = new HttpHeaders({ Link });
      expect(record(paginate('/1', () => of(page(1).clone({ headers })))).done).toBeTrue();
    });
  }

  it('names a wrong maxPages', () => {
    expect(() => paginate('/1', site({}), { maxPages: 0 })).toThrowError(RangeError, /maxPages.*0/);
  });
});
