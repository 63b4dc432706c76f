import {
  HttpErrorResponse,
  HttpHeaders,
  HttpInterceptorFn,
  HttpResponse,
  provideHttpClient,
  withInterceptors,
} from '@angular/common/http';
import { TestBed } from '@angular/core/testing';
import { of, throwError } from 'rxjs';
import { useFakeClock } from '../../../spec-support/fake-clock';
import { record } from '../../../spec-support/polling';
import { ApiPolling } from '../api-polling';

const API = 'https://api.test';
const whole = (url: string) => new URL(url, location.origin).href;

describe('ApiPolling.operation behind an interceptor', () => {
  const clock = useFakeClock();
  afterEach(() => TestBed.resetTestingModule());

  function run(server: HttpInterceptorFn) {
    TestBed.configureTestingModule({ providers: [provideHttpClient(withInterceptors([server]))] });
    const options = { until: (count: number) => count === 3, onError: () => undefined };
    const seen = record(TestBed.inject(ApiPolling).operation({ url: '/jobs' }, options));
    clock.tick(60_000);
    return seen;
  }

  /** A job that counts to 3 at `statusUrl`, behind an interceptor that puts `base` before each URL. */
  function follow(base: string, link: string, statusUrl: string, startsAt = `${base}/jobs`) {
    const asked: string[] = [];
    let count = 0;
    const seen = run((request) => {
      const url = whole(base + request.url);
      if (request.method === 'POST') {
        const headers = new HttpHeaders({ Location: link });
        return of(new HttpResponse({ url: whole(startsAt), status: 202, headers }));
      }
      asked.push(url);
      return url === whole(statusUrl)
        ? of(new HttpResponse({ url, body: ++count }))
        : throwError(() => new HttpErrorResponse({ url, status: 404 }));
    });
    return { ...seen, asked };
  }

  for (const [base, link, statusUrl] of [
    ['/api', '/api/jobs/1', '/api/jobs/1'],
    ['/api', whole('/api/jobs/1'), '/api/jobs/1'],
    ['/api', 'jobs/1?v=2', '/api/jobs/1?v=2'],
    ['/api', '/jobs/1', '/api/jobs/1'],
    [`${API}/v1`, '/v1/jobs/1', `${API}/v1/jobs/1`],
    [`${API}/v1`, `${API}/operations/1`, `${API}/operations/1`],
  ]) {
    it(`follows ${link.replace(location.origin, 'the whole URL of ')} under ${base}`, () => {
      const { values, completed, asked } = follow(base, link, statusUrl);
      expect([values, completed, asked.length]).toEqual([[1, 2, 3], true, 3]);
    });
  }

  it('looks for a link outside the base under it once, and then where it points', () => {
    const { values, asked } = follow('/api', '/ops/1', '/ops/1');
    expect([values, asked.length, asked[0]]).toEqual([[1, 2, 3], 4, whole('/api/ops/1')]);
  });

  for (const link of ['https://other.test/1', '//other.test/1', '/\\other.test/1']) {
    it(`sends nothing to ${link}`, () => {
      const { error, asked } = follow(API, link, link);
      expect([error.kind, asked]).toEqual(['validation', []]);
    });
  }

  it("does not take the page's own /jobs/1 for that of an origin that the start was sent to", () => {
    const { values, error } = follow('', '/jobs/1', '/jobs/1', 'https://other.test/jobs');
    expect([values, error.kind]).toEqual([[], 'validation']);
  });

  for (const [status, attempts] of [
    [500, 3],
    [undefined, 3],
    [503, undefined],
  ]) {
    it(`${attempts ? 'ends at' : 'rides out'} an error of its own with status ${status}`, () => {
      const headers = new HttpHeaders({ Location: '/jobs/1' });
      const seen = run(({ method }) =>
        method === 'POST'
          ? of(new HttpResponse({ status: 202, headers }))
          : throwError(() => Object.assign(new Error(), { status })),
      );
      expect([seen.error?.attempts, seen.completed]).toEqual([attempts, false]);
    });
  }
});
