import { HttpErrorResponse, HttpHeaders } from '@angular/common/http';
import { TimeoutError } from 'rxjs';
import { ApiError } from './api-error';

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

  it('returns an ApiError as it is', () => {
    const error = new ApiError('limit', 'Too many.');
    expect(ApiError.from(error)).toBe(error);
  });
});
