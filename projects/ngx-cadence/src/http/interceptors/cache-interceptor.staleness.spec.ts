import { HttpInterceptorFn, HttpResponse } from '@angular/common/http';
import { TestBed } from '@angular/core/testing';
import { useFakeClock } from '../../../spec-support/fake-clock';
import { interceptedClient, record } from '../../../spec-support/intercepted-client';
import { CACHE_RESETS } from '../cache-resets';
import { cacheInterceptor } from './cache-interceptor';

describe('cacheInterceptor', () => {
  const clock = useFakeClock();
  const client = (...before: HttpInterceptorFn[]) =>
    interceptedClient([...before, cacheInterceptor({ ttl: 60_000 })]);
  const reset = () => TestBed.inject(CACHE_RESETS).count++;
  let app: ReturnType<typeof client>;

  /** Reads /a, answering with `body` if the server is asked, and returns what the caller got. */
  function read(body: string, { from = app, headers = {}, replyHeaders = {} } = {}) {
    const seen = record(from.http.get('/a', { headers }));
    from.sent().forEach((request) => request.flush(body, { headers: replyHeaders }));
    return seen.values[0];
  }

  beforeEach(() => (app = client()));

  for (const option of ['reportDownloadProgress', 'reportUploadProgress']) {
    it(`lets a request with Angular 22's ${option} pass by`, () => {
      app = client((request, next) => next(Object.assign(request.clone(), { [option]: true })));
      expect([read('old'), read('new')]).toEqual(['old', 'new']);
    });
  }

  for (const directive of ['no-cache', 'max-age=0, private, must-revalidate']) {
    it(`keeps a reply that says ${directive} for ttl, as frameworks say so by default`, () => {
      read('old', { replyHeaders: { 'Cache-Control': directive } });
      expect(read('new')).toBe('old');
    });
  }

  it('takes Pragma: no-cache as a wish for a fresh reply', () => {
    const headers = { Pragma: 'no-cache' };
    expect([read('old', { headers }), read('new', { headers })]).toEqual(['old', 'new']);
  });

  it("gives no reply that is older than a request's max-age", () => {
    const headers = { 'Cache-Control': 'max-age=5' };
    read('old', { headers });
    clock.tick(4999);
    expect(read('new', { headers })).toBe('old');
    clock.tick(1);
    expect(read('new', { headers })).toBe('new');
  });

  for (const name of ['Location', 'Content-Location']) {
    it(`drops what a write names in ${name}`, () => {
      read('old');
      record(app.http.post('/actions/rename', null));
      app.sent()[0].flush(null, { headers: { [name]: '../a' } });
      expect(read('new')).toBe('new');
    });
  }

  it('does not keep a reply that says Vary: *', () => {
    read('old', { replyHeaders: { Vary: 'Accept, *' } });
    expect(read('new')).toBe('new');
  });

  it('drops the path that a write was redirected to', () => {
    read('old');
    record(app.http.post('/actions/rename', null));
    app.sent()[0].event(new HttpResponse({ url: `${location.origin}/a` }));
    expect(read('new')).toBe('new');
  });

  it('drops a read that was redirected to the path of a write', () => {
    record(app.http.get('/a'));
    app.sent()[0].event(new HttpResponse({ url: `${location.origin}/users/1`, body: 'old' }));
    expect(read('new')).toBe('old');
    record(app.http.put('/users/1', 'new'));
    app.sent()[0].flush(null);
    expect(read('new')).toBe('new');
  });

  it('does not keep a redirected read that a write overtook', () => {
    record(app.http.get('/a'));
    record(app.http.put('/users/1', 'new'));
    const [reading, writing] = app.sent();
    writing.flush(null);
    reading.event(new HttpResponse({ url: `${location.origin}/users/1`, body: 'old' }));
    expect(read('new')).toBe('new');
  });

  it('remembers a write for as long as a read that began before it is under way', () => {
    record(app.http.get('/a'));
    record(app.http.put('/users/1', 'new'));
    record(app.http.get('/b'));
    const [reading, writing, later] = app.sent();
    writing.flush(null);
    later.flush(null);
    record(app.http.put('/users/2', 'new'));
    app.sent()[0].flush(null);
    reading.event(new HttpResponse({ url: `${location.origin}/users/1`, body: 'old' }));
    expect(read('new')).toBe('new');
  });

  it("drops a path that is written to through another injector's client", () => {
    const route = client();
    read('old');
    record(route.http.put('/a', 'new'));
    route.sent()[0].flush(null);
    expect(read('new')).toBe('new');
  });

  describe('after a reset', () => {
    it('serves nothing from before, in any injector, and keeps again', () => {
      const route = client();
      [app, route].forEach((from) => read('Ann', { from }));
      reset();
      expect([app, route].map((from) => read('Bob', { from }))).toEqual(['Bob', 'Bob']);
      expect(read('later')).toBe('Bob');
    });

    it('does not keep a reply that was under way', () => {
      record(app.http.get('/a'));
      reset();
      app.sent()[0].flush('Ann');
      expect(read('Bob')).toBe('Bob');
    });

    it('does not join a request that was under way, nor let it replace a newer reply', () => {
      record(app.http.get('/a'));
      const [before] = app.sent();
      reset();
      expect(read('Bob')).toBe('Bob');
      before.flush('Ann');
      expect(read('later')).toBe('Bob');
    });
  });
});
