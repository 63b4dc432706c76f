import { HttpContext, HttpEventType, HttpInterceptorFn, HttpResponse } from '@angular/common/http';
import { NgZone } from '@angular/core';
import { TestBed } from '@angular/core/testing';
import { concatMap, of, retry } from 'rxjs';
import { useFakeClock } from '../../../spec-support/fake-clock';
import {
  interceptedClient,
  record,
  failWith,
  urlsOf,
} from '../../../spec-support/intercepted-client';
import { HAS_ZONE } from '../../../spec-support/zone';
import { cacheInterceptor } from './cache-interceptor';
import { IS_POLL } from '../is-poll';
import { SKIP_AUTH } from './skip-auth';

describe('cacheInterceptor', () => {
  const clock = useFakeClock();
  let app: ReturnType<typeof interceptedClient>;
  const get = (url = '/a', options = {}) => record(app.http.get<any>(url, options));

  /** Reads a URL, answering with `body` if the server is asked, and returns what the caller got. */
  function read(url: string, body: any, options = {}) {
    const seen = get(url, options);
    app.sent().forEach((request) => request.flush(body));
    return seen.values[0];
  }

  beforeEach(() => (app = interceptedClient([cacheInterceptor({ ttl: 1000 })])));

  it('answers from memory for ttl ms, with no timer', () => {
    read('/a', 'old');
    expect(clock.timers()).toBe(0);
    clock.tick(999);
    expect(read('/a', 'new')).toBe('old');
    clock.tick(1);
    expect(read('/a', 'new')).toBe('new');
  });

  it('keeps the status and headers of a reply', () => {
    get();
    app.sent()[0].flush('x', { status: 203, statusText: 'Copy', headers: { Link: '</b>' } });
    const [response] = get('/a', { observe: 'response' }).values;
    expect([response.status, response.headers.get('Link')]).toEqual([203, '</b>']);
  });

  it('does not trust an entry when the clock was set back', () => {
    read('/a', 'old');
    clock.jump(-3_600_000);
    expect(read('/a', 'new')).toBe('new');
  });

  it('evicts the least recently used entry past maxEntries', () => {
    app = interceptedClient([cacheInterceptor({ ttl: 1000, maxEntries: 2 })]);
    ['/a', '/b', '/a', '/c'].forEach((url) => read(url, 'old'));
    expect(['/a', '/c', '/b'].map((url) => read(url, 'new'))).toEqual(['old', 'old', 'new']);
  });

  it('keeps 500 entries by default', () => {
    for (let index = 0; index <= 500; index++) read(`/${index}`, 'old');
    expect([read('/1', 'new'), read('/0', 'new')]).toEqual(['old', 'new']);
  });

  it('shares nothing between injectors', () => {
    const cache = cacheInterceptor({ ttl: 1000 });
    app = interceptedClient([cache]);
    read('/me', 'Ann');
    app = interceptedClient([cache]);
    expect(read('/me', 'Bob')).toBe('Bob');
  });

  it('names an option that is wrong', () => {
    expect(() => cacheInterceptor({} as any)).toThrowError(RangeError, /ttl.*undefined/);
    expect(() => cacheInterceptor({ ttl: 1, maxEntries: 0 })).toThrowError(/maxEntries.*0/);
  });

  describe('a read under way', () => {
    it('is shared, also with a ttl of 0', () => {
      app = interceptedClient([cacheInterceptor({ ttl: 0 })]);
      const callers = [get('/a?x=1'), get(`${location.origin}/a`, { params: { x: 1 } })];
      app.backend.expectOne(() => true).flush('one');
      expect(callers.map(({ values, done }) => [...values, done])).toEqual([
        ['one', true],
        ['one', true],
      ]);
      expect(read('/a?x=1', 'two')).toBe('two');
    });

    it('goes on when one of two callers leaves', () => {
      const [first, second] = [get(), get()];
      first.leave();
      app.backend.expectOne('/a').flush('one');
      expect([first.values, second.values]).toEqual([[], ['one']]);
    });

    it('is aborted when both leave, and the next caller starts anew', () => {
      [get(), get()].forEach(({ leave }) => leave());
      expect(app.backend.expectOne('/a').cancelled).toBeTrue();
      expect(read('/a', 'new')).toBe('new');
    });

    it('fails each caller, and is sent once more for those that retry at once', () => {
      const retrying: HttpInterceptorFn = (request, next) => next(request).pipe(retry(1));
      app = interceptedClient([retrying, cacheInterceptor({ ttl: 1000 })]);
      const callers = [get(), get()];
      failWith(app.backend.expectOne('/a'), 500);
      failWith(app.backend.expectOne('/a'), 503);
      expect(callers.map(({ error }) => error.status)).toEqual([503, 503]);
      expect(read('/a', 'ok')).toBe('ok');
    });

    it('reaches each caller in its own zone', () => {
      const outside = get();
      const inside = TestBed.inject(NgZone).run(() => get());
      app.sent()[0].flush('one');
      expect([outside.inZone, inside.inZone]).toEqual([[false], [HAS_ZONE]]);
    });
  });

  describe('a body', () => {
    it('may be changed by any caller without harm to the others', () => {
      app.http.get<any>('/a').subscribe((body) => body.rows.push('first'));
      const sharer = get();
      app.sent()[0].flush({ rows: [] });
      expect(sharer.values).toEqual([{ rows: [] }]);
      sharer.values[0].rows.push('sharer');
      get().values[0].rows.push('later');
      expect(get().values).toEqual([{ rows: [] }]);
    });

    it('is copied if it is an ArrayBuffer, and kept if it is a Blob', () => {
      const options = { responseType: 'arraybuffer' };
      new Uint8Array(read('/a', new Uint8Array([1]).buffer, options)).fill(9);
      expect([...new Uint8Array(get('/a', options).values[0])]).toEqual([1]);
      read('/b', new Blob(['abc']), { responseType: 'blob' });
      expect(get('/b', { responseType: 'blob' }).values[0].size).toBe(3);
    });

    it('still arrives if it cannot be copied', () => {
      const body = { method: () => 1 };
      app = interceptedClient([cacheInterceptor({ ttl: 1 }), () => of(new HttpResponse({ body }))]);
      expect(get().values).toEqual([body]);
    });
  });

  describe('requests that differ', () => {
    const differences = {
      'a parameter': { params: { x: 1 } },
      'a header': { headers: { Authorization: 'Bearer b' } },
      'the response type': { responseType: 'text' },
      withCredentials: { withCredentials: true },
      credentials: { credentials: 'omit' },
      'the timeout': { timeout: 5 },
    };
    for (const [name, options] of Object.entries(differences)) {
      it(`in ${name} share nothing`, () => {
        read('/a', 'plain');
        expect(read('/a', 'other', options)).toBe('other');
        expect([read('/a', 'new'), read('/a', 'new', options)]).toEqual(['plain', 'other']);
      });
    }

    it("in a header's value share nothing, while order and case do not count", () => {
      read('/a', 'old', { headers: { A: '1', B: '2' } });
      expect(read('/a', 'new', { headers: { b: '2', a: '1' } })).toBe('old');
      expect(read('/a', 'new', { headers: { A: '1', B: '3' } })).toBe('new');
    });
  });

  describe('passes by', () => {
    const passing = {
      'a poll': { context: new HttpContext().set(IS_POLL, true) },
      'a SKIP_AUTH request': { context: new HttpContext().set(SKIP_AUTH, true) },
      'a request for progress': { reportProgress: true },
      'a request with cache: reload': { cache: 'reload' },
      'a request with Cache-Control: no-cache': { headers: { 'Cache-Control': 'no-cache' } },
    };
    for (const [name, options] of Object.entries(passing)) {
      it(name, () => {
        read('/a', 'kept');
        expect([read('/a', 'one', options), read('/a', 'two', options)]).toEqual(['one', 'two']);
        expect(read('/a', 'kept')).toBe('kept');
      });
    }

    it('a HEAD, and a URL that cannot be read', () => {
      read('/a', 'kept');
      record(app.http.head('/a'));
      get('http://');
      expect(urlsOf(app.sent())).toEqual(['/a', 'http://']);
      expect(read('/a', 'new')).toBe('kept');
    });

    it('progress events', () => {
      const seen = get('/a', { observe: 'events', reportProgress: true });
      app.sent()[0].event({ type: HttpEventType.DownloadProgress, loaded: 1 });
      expect(seen.values.at(-1).loaded).toBe(1);
    });
  });

  it('does not go back to an older reply after a forced reload', () => {
    read('/a', 'old');
    read('/a', 'new', { cache: 'reload' });
    expect(read('/a', 'new')).toBe('new');
  });

  it('keeps neither a no-store reply nor a 202', () => {
    get('/a');
    app.sent()[0].flush('old', { headers: { 'Cache-Control': ['private', 'No-Store'] } });
    get('/b');
    app.sent()[0].flush('old', { status: 202, statusText: 'Accepted' });
    expect([read('/a', 'new'), read('/b', 'new')]).toEqual(['new', 'new']);
  });

  describe('a write', () => {
    it("drops its path's entries, whatever their query, and no others", () => {
      const urls = ['/a', '/a?page=2', '/ab', 'https://other.test/a'];
      urls.forEach((url) => read(url, 'old'));
      record(app.http.delete(`${location.origin}/a?force`));
      app.sent();
      expect(urls.map((url) => read(url, 'new'))).toEqual(['new', 'new', 'old', 'old']);
    });

    it('keeps a read that it overtook from being joined or kept', () => {
      record(app.http.put('/a', 'new'));
      const early = get();
      const [write, slowRead] = app.sent();
      write.flush(null);
      expect(read('/a', 'new')).toBe('new');
      slowRead.flush('old');
      expect(early.values).toEqual(['old']);
      expect(get().values).toEqual(['new']);
    });

    it('is seen by a read that its own reply sets off', () => {
      const seen = record(app.http.put('/a', 'new').pipe(concatMap(() => app.http.get('/a'))));
      const [write] = app.sent();
      read('/a', 'old');
      write.flush(null);
      app.backend.expectOne('/a').flush('new');
      expect(seen.values).toEqual(['new']);
    });

    for (const end of ['fails', 'is cancelled']) {
      it(`that ${end} drops what was read meanwhile`, () => {
        const writer = record(app.http.post('/a', 'new'));
        const [write] = app.sent();
        read('/a', 'old');
        if (end === 'fails') failWith(write, 504);
        else writer.leave();
        expect(read('/a', 'new')).toBe('new');
      });
    }
  });
});
