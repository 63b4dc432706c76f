import { HttpErrorResponse, HttpHeaders } from '@angular/common/http';
import { TimeoutError } from 'rxjs';
import { ApiError, withAttempts } from './api-error';

describe('ApiError.from', () => {
  const url = 'https://ada:secret@api.test/orders?token=secret#secret';
  const response = (status: number, headers = {}, error?: unknown) =>
    new HttpErrorResponse({ url, status, headers: new HttpHeaders(headers), error });

  for (const [kind, cause, message] of [
    ['network', response(0), 'got no reply'],
    ['timeout', response(0, {}, new DOMException('', 'TimeoutError')), 'timed out'],
    ['timeout', new TimeoutError(), 'timed out'],
    ['http', response(404, { 'Retry-After': 'secret' }), 'status 404'],
    ['parse', response(200, { 'Content-Type': 'text/html; secret' }), 'HTML'],
    ['parse', response(200), 'not JSON in UTF-8'],
    ['unknown', new Error('GET /orders?token=secret'), 'cause'],
    ['unknown', null, 'cause'],
  ] as const) {
    it(`gives kind ${kind} and "${message}", and keeps secrets out of the message`, () => {
      const error = ApiError.from(cause);
      expect([error.kind, error.cause, error.attempts]).toEqual([kind, cause, 1]);
      expect(error.message).toContain(message);
      expect(error.message).not.toContain('secret');
    });
  }

  it('keeps the status, the URL and the wait that the server asked for', () => {
    const error = ApiError.from(response(429, { 'Retry-After': '3' }));
    expect([error.status, error.url, error.retryAfter]).toEqual([429, url, 3000]);
    expect(String(error)).toBe(
      'ApiError: The request to https://api.test/orders failed with status 429.',
    );
  });

  it('names a redirect that was not followed, and takes it as final', () => {
    const error = ApiError.from(new HttpErrorResponse({ url, responseType: 'opaqueredirect' }));
    expect([error.kind, error.status, error.retryable]).toEqual(['http', undefined, false]);
    expect(error.message).toContain("redirect: 'manual'");
  });

  it('returns an ApiError as it is', () => {
    const error = new ApiError('limit', 'Too many.');
    expect(ApiError.from(error)).toBe(error);
  });
});

describe('ApiError.retryable', () => {
  const failure = (status: number, headers = {}) =>
    ApiError.from(new HttpErrorResponse({ status, headers: new HttpHeaders(headers) }));
  const posted = (error: ApiError) => structuredClone({ ...error, message: error.message });

  it('is true for the statuses that may pass', () => {
    const passing = [0, 200, 408, 425, 429, 500, 503];
    const statuses = [...passing, 304, 400, 401, 403, 404, 412, 422];
    expect(statuses.filter((status) => failure(status).retryable)).toEqual(passing);
    expect(failure(403, { 'Retry-After': '0' }).retryable).toBeTrue();
  });

  it('is false for a value that was refused and for a deadline', () => {
    const kinds = ['validation', 'deadline', 'timeout', 'limit', 'unknown'] as const;
    expect(kinds.filter((kind) => !new ApiError(kind, '').retryable)).toEqual([
      'validation',
      'deadline',
    ]);
  });

  for (const [status, retryable] of [
    [401, true],
    [500, false],
  ] as const) {
    it(`stays ${retryable} for a ${status} that was made so, in a copy and in another tab`, () => {
      const error = new ApiError('http', 'Failed.', { status, retryable });
      const copy = posted(error);
      expect(withAttempts(error, 2).retryable).toBe(retryable);
      expect(new ApiError(copy.kind, copy.message, copy).retryable).toBe(retryable);
    });
  }

  it('is worked out for an error from a tab that does not send it', () => {
    const copy = { ...posted(failure(503)), retryable: undefined };
    expect(new ApiError(copy.kind, copy.message, copy).retryable).toBeTrue();
  });
});
