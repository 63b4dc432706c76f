import {
  HttpClient,
  HttpContext,
  HttpContextToken,
  HttpErrorResponse,
  HttpInterceptorFn,
  provideHttpClient,
  withInterceptors,
  withRequestsMadeViaParent,
} from '@angular/common/http';
import { provideHttpClientTesting } from '@angular/common/http/testing';
import { createEnvironmentInjector, EnvironmentInjector, inject } from '@angular/core';
import { TestBed } from '@angular/core/testing';
import { catchError, firstValueFrom, forkJoin, map, Observable, of, switchMap, timer } from 'rxjs';
import { record, settled, usePolling } from '../../../spec-support/polling';
import { IS_POLL } from '../../http/is-poll';
import { pollInterceptor } from './poll-interceptor';

class ClientError extends Error {}

describe('pollInterceptor', () => {
  const { api, clock, server } = usePolling();
  const http = () => TestBed.inject(HttpClient);
  const watch = (source: any) => record(api().watch(source, { interval: 1000 }));
  const marked = () => server.open().map(({ request }) => request.context.get(IS_POLL));
  const wrapping = (call: Observable<unknown>) =>
    call.pipe(
      catchError(() => {
        throw new ClientError();
      }),
    );
  let later: HttpInterceptorFn;

  beforeEach(() => {
    later = (request, next) => next(request);
    TestBed.configureTestingModule({
      providers: [
        provideHttpClient(withInterceptors([pollInterceptor, (...args) => later(...args)])),
        provideHttpClientTesting(),
      ],
    });
  });

  const sources: Record<string, () => unknown> = {
    'an Observable': () => http().get('/a'),
    'a function': () => () => http().get('/a'),
    'a promise': () => () => firstValueFrom(http().get('/a')),
  };
  for (const [name, source] of Object.entries(sources)) {
    it(`marks the request of ${name}, and keeps caches from it`, () => {
      watch(source());
      const { request } = server.take();
      expect([request.context.get(IS_POLL), request.cache]).toEqual([true, 'no-cache']);
    });
  }

  it('lets the transfer cache answer the first request alone', () => {
    watch(http().get('/a'));
    expect(server.open()[0].request.transferCache).toBeUndefined();
    server.reply(1);
    clock.tick(1000);
    expect(server.take().request.transferCache).toBe(false);
  });

  it('marks a request that the source starts later', () => {
    watch(timer(10).pipe(switchMap(() => http().get('/a'))));
    clock.tick(10);
    expect(marked()).toEqual([true]);
  });

  it('keeps the longest wait that any reply asks for', () => {
    const seen = watch(forkJoin([http().get('/a'), http().get('/b')]));
    const [a, b] = server.open().splice(0);
    a.flush(1, { headers: { 'X-Poll-Interval': '60' } });
    b.flush(2, { headers: { 'X-Poll-Interval': '5' } });
    expect(seen.last.value).toEqual([1, 2]);
    clock.tick(59_999);
    expect(marked()).toEqual([]);
    clock.tick(10_000);
    expect(marked()).toEqual([true, true]);
  });

  it('keeps the wait of a failure that the source swallows', () => {
    watch(
      http()
        .get('/a')
        .pipe(catchError(() => of('fallback'))),
    );
    server.fail(429, { 'Retry-After': '30' });
    clock.tick(29_999);
    expect(marked()).toEqual([]);
  });

  describe('when a client wraps the error', () => {
    it('gives the real status, with the wrapper as the cause', () => {
      const seen = watch(wrapping(http().get('/a')));
      server.fail(404);
      expect(seen.last.status).toBe('failed');
      expect(seen.last.error).toEqual(jasmine.objectContaining({ kind: 'http', status: 404 }));
      expect(seen.last.error!.cause).toBeInstanceOf(ClientError);
    });

    it('keeps Retry-After', () => {
      const seen = watch(wrapping(http().get('/a')));
      server.fail(503, { 'Retry-After': '30' });
      expect([seen.last.status, seen.last.error!.retryAfter]).toEqual(['retrying', 30_000]);
    });

    it('does not blame a failure that the source got past', () => {
      const fallback = catchError(() => http().get('/b'));
      const refuse = map(() => {
        throw new ClientError();
      });
      const seen = watch(http().get('/a').pipe(fallback, refuse));
      server.fail(404);
      server.reply(1);
      expect([seen.last.status, seen.last.error!.kind]).toEqual(['retrying', 'unknown']);
    });

    it('does not blame the failure of an earlier attempt', () => {
      let calls = 0;
      const seen = watch(() => (calls++ ? JSON.parse('') : http().get('/a')));
      server.fail(503);
      clock.tick(5000);
      expect(seen.last.error!.kind).toBe('unknown');
    });
  });

  describe('leaves alone', () => {
    it('the same call made by anyone else, also while a poll waits', () => {
      const context = new HttpContext().set(new HttpContextToken(() => 0), 1);
      const call = http().get('/a', { context });
      watch(call);
      const seen = record(call);
      expect(marked()).toEqual([true, false]);
      const other = server.open()[1];
      expect(other.request.context).toBe(context);
      expect(other.request.cache).toBeUndefined();
      other.flush('', { status: 500, statusText: 'Error' });
      expect(seen.error).toBeInstanceOf(HttpErrorResponse);
    });

    it('a request that a subscriber makes for a value that came at once', () => {
      record(
        api()
          .poll(of(1))
          .pipe(switchMap(() => http().get('/b'))),
      );
      expect(marked()).toEqual([false]);
    });

    it('a request that an interceptor makes, before the poll’s or after it fails', () => {
      later = (request, next) => {
        const token = inject(HttpClient).get('/token');
        return request.url === '/token'
          ? next(request)
          : token.pipe(
              switchMap(() => next(request)),
              catchError(() => token.pipe(switchMap(() => next(request)))),
            );
      };
      watch(http().get('/a'));
      expect(marked()).toEqual([false]);
      server.reply('token');
      expect(marked()).toEqual([true]);
      server.fail(401);
      expect(marked()).toEqual([false]);
    });

    it('a request after a source has thrown', () => {
      watch(() => JSON.parse(''));
      record(http().get('/b'));
      expect(marked()).toEqual([false]);
    });
  });

  it('serves a route’s client that sends through its parent', () => {
    const route = createEnvironmentInjector(
      [provideHttpClient(withInterceptors([pollInterceptor]), withRequestsMadeViaParent())],
      TestBed.inject(EnvironmentInjector),
    );
    const seen = watch(wrapping(route.get(HttpClient).get('/a')));
    expect(marked()).toEqual([true]);
    server.fail(403);
    expect(seen.last.error!.status).toBe(403);
  });

  describe('with a request that it cannot trace', () => {
    const CACHEABLE = { 'Cache-Control': 'max-age=60' };
    const afterAwait =
      (convert = (body: unknown) => body) =>
      async () => {
        await Promise.resolve();
        return convert(await firstValueFrom(http().get('/a?secret')));
      };
    const answer = async (headers: Record<string, string>) => {
      await settled(Promise.resolve());
      server.reply({}, headers);
      await settled(Promise.resolve());
      clock.tick(1000);
    };
    const warning = jasmine.stringMatching(/to \/a seems.*await.*switchMap/);

    it('warns if a cache may answer it', async () => {
      watch(afterAwait());
      await answer({ 'Cache-Control': 'no-store' });
      expect(console.warn).not.toHaveBeenCalled();
      await answer(CACHEABLE);
      expect(console.warn).toHaveBeenCalledOnceWith(warning);
    });

    it('warns in the second attempt if the source converts the body', async () => {
      watch(afterAwait((body) => [body]));
      await answer(CACHEABLE);
      expect(console.warn).not.toHaveBeenCalled();
      await answer(CACHEABLE);
      expect(console.warn).toHaveBeenCalledOnceWith(warning);
    });

    it('does not warn of the app’s own requests during a service’s long poll', () => {
      watch(http().get('/held'));
      for (const attempt of [1, 2, 3]) {
        const held = server.take();
        record(http().get('/a'));
        server.reply(attempt, CACHEABLE);
        held.flush(attempt);
        clock.tick(1000);
      }
      expect(console.warn).not.toHaveBeenCalled();
    });
  });

  it('warns of a source whose first value is not the reply', () => {
    watch(http().get('/a?secret', { observe: 'events' }));
    expect(console.warn).toHaveBeenCalledOnceWith(
      jasmine.stringMatching(/before \/a had answered/),
    );
  });
});
