import { HttpErrorResponse, HttpHeaders } from '@angular/common/http';
import { isLimitSpent, serverWait } from './server-wait';
import { redactUrl } from './urls';
import { findHeaders, findResponse, findStatus, unwrap } from './wrapped-errors';

/** What an `ApiError` knows besides its kind. */
export interface ApiErrorDetails {
  readonly status?: number;
  readonly url?: string;
  readonly attempts?: number;
  readonly retryAfter?: number;
  readonly retryable?: boolean;
  readonly cause?: unknown;
  /** Default: the first one in the chain of causes. */
  readonly response?: HttpErrorResponse;
}

/**
 * Any failure of a poll or of one of these operators, in one shape. Its `message` is a sentence to
 * log, with no query string or header value. The interceptors pass an `HttpErrorResponse` on as it
 * is.
 */
export class ApiError extends Error {
  override readonly name = 'ApiError';
  /**
   * What went wrong.
   *
   * | Kind | Means | `retryable` |
   * | --- | --- | --- |
   * | `'network'` | no reply came | yes |
   * | `'timeout'` | the reply came too late | yes |
   * | `'http'` | an error status, or a redirect under `redirect: 'manual'` | by its status |
   * | `'parse'` | the body is not JSON | yes |
   * | `'validation'` | `parse` threw, a link cannot be followed, or the user has changed | no |
   * | `'deadline'` | a poll's `deadline` has passed | no |
   * | `'limit'` | a queue is full, or a list has too many pages | yes |
   * | `'unknown'` | anything else, such as a function's own error | yes |
   *
   * In a poll and in `retryWithBackoff`, an error that an interceptor has wrapped is judged by the
   * status that it carries in `status`, `statusCode`, `response` or `cause`. If the status is gone,
   * dev mode warns.
   *
   * A service's poll needs `pollInterceptor` for that. Without it, the wrapped error is of kind
   * `'unknown'`.
   */
  readonly kind:
    'network' | 'timeout' | 'http' | 'parse' | 'validation' | 'deadline' | 'limit' | 'unknown';
  /** The HTTP status, if a reply came. */
  readonly status: number | undefined;
  /** The whole URL of the request, if it is known. */
  readonly url: string | undefined;
  /** How many attempts in a row have failed, this one included. */
  readonly attempts: number;
  /**
   * The ms that the server asked the client to wait, if it did. The longest of these hints holds,
   * up to an hour. Another origin must list them in `Access-Control-Expose-Headers`.
   *
   * - `Retry-After`, in seconds or as a date, and `X-Poll-Interval`.
   * - The reset of a rate limit of which nothing remains: `RateLimit`, or the `-Remaining` and
   *   `-Reset` of `RateLimit`, `X-RateLimit` or `X-Rate-Limit`. A reset is seconds, a Unix time in
   *   seconds or ms, or a date.
   */
  readonly retryAfter: number | undefined;
  /**
   * Whether the same request may succeed later. It is the default of `retry.when`. Of the statuses,
   * it is true for 408, 425, 429 and 5xx, for a 403 with `Retry-After` or a spent rate limit, and
   * for a 401 whose token refresh failed in a way that may pass.
   */
  readonly retryable: boolean;
  /** What was thrown. It is absent in an error that has come from another tab. */
  declare readonly cause?: unknown;
  /**
   * The server's reply, wherever in the chain of causes it lies. It is absent where `cause` is.
   *
   * A timeout or a deadline has none.
   */
  declare readonly response?: HttpErrorResponse;

  constructor(kind: ApiError['kind'], message: string, details: ApiErrorDetails = {}) {
    super(message, { cause: details.cause });
    this.kind = kind;
    this.status = details.status;
    this.url = details.url;
    this.attempts = details.attempts ?? 1;
    this.retryAfter = details.retryAfter;
    this.retryable = details.retryable ?? mayPass(this);
    // Like `cause`, it is not enumerable, so that no copy or log takes the reply's headers along.
    const response = details.response ?? findResponse(details.cause);
    Object.defineProperty(this, 'response', {
      value: response,
      writable: true,
      configurable: true,
    });
  }

  /**
   * Classifies whatever was thrown, and keeps it as `cause`. An `ApiError` is returned as it is. An
   * error of the app's own is of kind `'unknown'` and retryable, but has the status (400 to 599) and
   * the server's wait that it carries by `status`, `statusCode`, `response` or `cause`.
   */
  static from(error: unknown): ApiError {
    if (error instanceof ApiError) {
      return error;
    }
    if (error instanceof HttpErrorResponse) {
      return fromResponse(error);
    }
    if (isTimeout(error)) {
      return requestError('timeout', 'timed out', { cause: error });
    }
    // Another library's message may quote a URL or a token, so it stays in `cause`.
    return requestError('unknown', 'failed; see the cause', { ...carriedBy(error), cause: error });
  }
}

/**
 * Like `ApiError.from`, for an error that stands for a failed request. However an interceptor has
 * wrapped that failure, its status decides the kind, and whether it is retryable.
 */
export function judgeByStatus(thrown: unknown, url?: string): ApiError {
  const error = ApiError.from(thrown);
  if (error === thrown || error.kind !== 'unknown') {
    return error;
  }
  const wrapped = findKnownError(thrown);
  if (wrapped) {
    return new ApiError(wrapped.kind, wrapped.message, { ...wrapped, cause: thrown });
  }
  const { status, retryAfter } = error;
  const details = { status, retryAfter, url, cause: thrown };
  return status ? requestError('http', `failed with status ${status}`, details) : error;
}

/** An error whose message is "The request to <path> <what happened>." */
export function requestError(
  kind: ApiError['kind'],
  happened: string,
  details: ApiErrorDetails,
): ApiError {
  const path = details.url && redactUrl(details.url);
  return new ApiError(kind, `The request ${path ? `to ${path} ` : ''}${happened}.`, details);
}

/** A copy with its count of attempts, since one error may reach several streams. */
export function withAttempts(error: ApiError, attempts: number): ApiError {
  const { kind, message, cause, response } = error;
  return error.attempts === attempts
    ? error
    : new ApiError(kind, message, { ...error, cause, response, attempts });
}

function mayPass({ kind, status = 0, retryAfter }: ApiError): boolean {
  if (kind !== 'http') {
    return kind !== 'validation' && kind !== 'deadline';
  }
  return status === 403
    ? retryAfter !== undefined
    : status >= 500 || [408, 425, 429].includes(status);
}

/** What an error of the app's own tells of the request behind it. */
function carriedBy(error: unknown): ApiErrorDetails {
  const wrapped = findKnownError(error);
  if (wrapped) {
    const { status = 0, retryAfter } = wrapped;
    return { status: status >= 400 ? status : undefined, retryAfter };
  }
  const status = findStatus(error);
  return { status, retryAfter: status && retryAfterOf(status, findHeaders(error)) };
}

/** The outermost wrapped error that Angular or this library has made, and that can be trusted. */
function findKnownError(error: unknown): ApiError | undefined {
  const known = unwrap(error).find(
    (wrapper) => wrapper instanceof HttpErrorResponse || wrapper instanceof ApiError,
  );
  return known && ApiError.from(known);
}

function retryAfterOf(status: number, headers: HttpHeaders): number | undefined {
  const wait = serverWait(headers);
  // On a 403, `retryAfter` is what tells "not now" from "not you", so only a rate limit sets it.
  const waits = status === 403 ? headers.has('Retry-After') || isLimitSpent(headers) : wait > 0;
  return waits ? wait : undefined;
}

function fromResponse(response: HttpErrorResponse): ApiError {
  const { status, headers } = response;
  const details = { url: response.url ?? undefined, cause: response };
  // `fetch` hides the status of a redirect that it was told not to follow.
  if (response.responseType === 'opaqueredirect') {
    return requestError('http', "was redirected, which redirect: 'manual' forbids", details);
  }
  if (!status) {
    return isTimeout(response.error)
      ? requestError('timeout', 'timed out', details)
      : requestError('network', 'got no reply', details);
  }

  const reply = { ...details, status, retryAfter: retryAfterOf(status, headers) };
  if (status >= 300) {
    // `authInterceptor` gives a 401 the failure of its refresh, which knows whether it may pass.
    const { cause } = response as Error;
    return requestError('http', `failed with status ${status}`, {
      ...reply,
      ...(cause instanceof ApiError && {
        retryable: cause.retryable,
        retryAfter: cause.retryAfter,
      }),
    });
  }
  const isHtml = headers.get('Content-Type')?.includes('html');
  return requestError(
    'parse',
    `got ${isHtml ? 'HTML' : 'a body'} that is not JSON in UTF-8`,
    reply,
  );
}

/** RxJS's `timeout` and the platform's `AbortSignal.timeout` use the same name. */
function isTimeout(error: unknown): boolean {
  return (error as Error | undefined)?.name === 'TimeoutError';
}
