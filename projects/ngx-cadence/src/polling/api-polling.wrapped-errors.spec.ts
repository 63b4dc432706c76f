import {
  HttpClient,
  HttpErrorResponse,
  HttpInterceptorFn,
  provideHttpClient,
  withInterceptors,
} from '@angular/common/http';
import { provideHttpClientTesting } from '@angular/common/http/testing';
import { TestBed } from '@angular/core/testing';
import { catchError, throwError } from 'rxjs';
import { record, usePolling } from '../../spec-support/polling';
import { retryWithBackoff } from '../http/retry-with-backoff';
import { pollInterceptor } from './requests/poll-interceptor';

type Wrap = (response: HttpErrorResponse) => unknown;

const KEEPS_RESPONSE: Record<string, Wrap> = {
  cause: (cause) => new Error('failed', { cause }),
  response: (response) => ({ response }),
  'a cause of a cause': (cause) => new Error('outer', { cause: new Error('inner', { cause }) }),
};
const KEEPS_STATUS: Record<string, Wrap> = {
  status: ({ status, message, headers }) => ({ status, message, headers }),
  statusCode: ({ status, headers }) =>
    Object.assign(new Error(), {
      statusCode: status,
      headers: { 'retry-after': headers.get('Retry-After') },
    }),
  'response.status': ({ status, headers }) => ({
    status: 'error',
    response: { status, headers: new Headers({ 'Retry-After': headers.get('Retry-After') ?? '' }) },
  }),
};

describe('an error that an interceptor has wrapped', () => {
  const { clock, server, api } = usePolling();
  const service = () => TestBed.inject(HttpClient).get('/a');
  const warnings = () => (console.warn as jasmine.Spy).calls.allArgs().map(([text]) => text);
  const onError = () => undefined;

  function wrapErrors(wrap: Wrap, outer: HttpInterceptorFn[] = []) {
    const wrapping: HttpInterceptorFn = (request, next) =>
      next(request).pipe(catchError((error) => throwError(() => wrap(error))));
    TestBed.configureTestingModule({
      providers: [
        provideHttpClient(withInterceptors([...outer, wrapping])),
        provideHttpClientTesting(),
      ],
    });
  }

  const streams = {
    'a URL': () => api().poll('/a'),
    'a service': () => api().poll(service),
    'a job': () => api().operation({ url: '/jobs' }),
    retryWithBackoff: () => service().pipe(retryWithBackoff()),
  };

  for (const [by, wrap] of Object.entries({ ...KEEPS_RESPONSE, ...KEEPS_STATUS })) {
    for (const [what, stream] of Object.entries(streams)) {
      it(`is judged by its ${by}, for ${what}`, () => {
        wrapErrors(wrap, [pollInterceptor]);
        const seen = record(stream());
        if (what === 'a job') {
          server.reply(null, { Location: '/jobs/1' }, 202);
        }
        server.fail(429, { 'Retry-After': '30' });
        clock.tick(29_999);
        expect(server.open()).toEqual([]);
        clock.tick(1);
        server.fail(401);
        const { kind, status, attempts, response } = seen.error;
        expect([kind, status, attempts]).toEqual(['http', 401, 2]);
        expect(response?.status).toBe(by in KEEPS_RESPONSE ? 401 : undefined);
      });
    }
  }

  it('is a network failure if the wrapped response is one', () => {
    wrapErrors((cause) => ({ status: 400, cause }));
    const seen = record(api().watch('/a'));
    server.fail(0);
    expect([seen.last.status, seen.last.error?.kind]).toEqual(['retrying', 'network']);
  });

  for (const hidden of ['failed', new Error('failed'), { status: 1001 }, { status: 200 }]) {
    it(`is retried, with a warning, if all that is left is ${JSON.stringify(hidden)}`, () => {
      wrapErrors(() => hidden);
      const seen = record(api().watch('/a?token=1', { onError }));
      server.fail(401);
      expect([seen.last.status, seen.last.error?.status]).toEqual(['retrying', undefined]);
      expect(warnings()).toEqual([jasmine.stringMatching(/to \/a with .* no status.*`cause`/)]);
    });
  }

  it('causes no warning where no reply came', () => {
    wrapErrors(({ status }) => ({ status }));
    record(api().poll('/a', { onError }));
    server.fail(0);
    expect(warnings()).toEqual([]);
  });

  it("stays retryable as a function's own, with its status and wait, and a warning", () => {
    wrapErrors(KEEPS_STATUS['status']);
    const seen = record(api().watch(service));
    server.fail(404, { 'Retry-After': '30' });
    const { kind, status, retryAfter } = seen.last.error!;
    expect([seen.last.status, kind, status, retryAfter]).toEqual([
      'retrying',
      'unknown',
      404,
      30_000,
    ]);
    expect(warnings()).toEqual([jasmine.stringContaining('pollInterceptor')]);
  });

  it('offers the response behind an error that a service has replaced, and shows it to no log', () => {
    wrapErrors((response) => response, [pollInterceptor]);
    const replacing = service().pipe(catchError(() => throwError(() => new Error('mine'))));
    const seen = record(api().poll(replacing));
    server.reply({ detail: 'gone' }, {}, 410);
    expect([seen.error.response.error, seen.error.cause.message]).toEqual([
      { detail: 'gone' },
      'mine',
    ]);
    expect(JSON.stringify(seen.error)).not.toContain('gone');
  });

  it('may be its own cause', () => {
    const error: any = { status: 404 };
    error.cause = error;
    wrapErrors(() => error);
    const seen = record(api().poll('/a'));
    server.fail(404);
    expect(seen.error.status).toBe(404);
  });
});
