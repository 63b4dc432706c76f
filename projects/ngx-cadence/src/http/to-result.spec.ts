import { HttpErrorResponse } from '@angular/common/http';
import { concat, forkJoin, of, throwError } from 'rxjs';
import { record } from '../../spec-support/intercepted-client';
import { ApiError } from './api-error';
import { toResult } from './to-result';

describe('toResult', () => {
  const response = new HttpErrorResponse({ status: 503 });
  const failed = { ok: false, error: jasmine.any(ApiError) } as const;

  it('wraps each value, and ends with the failure as a value', () => {
    const source = concat(
      of(0, undefined),
      throwError(() => response),
    );
    const seen = record(source.pipe(toResult()));
    expect(seen.values).toEqual([{ ok: true, value: 0 }, { ok: true, value: undefined }, failed]);
    expect(seen.done).toBeTrue();
  });

  it('lets a forkJoin keep the requests that worked', () => {
    const both = forkJoin([of('a').pipe(toResult()), throwError(() => response).pipe(toResult())]);
    const [[good, bad]] = record(both).values;
    expect(good).toEqual({ ok: true, value: 'a' });
    expect(!bad.ok && [bad.error.status, bad.error.cause]).toEqual([503, response]);
  });
});
