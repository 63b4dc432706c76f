import { HttpErrorResponse } from '@angular/common/http';
import { isLimitSpent, serverWait } from './server-wait';

/** What an `ApiError` knows besides its kind. */
export interface ApiErrorDetails {
  readonly status?: number;
  readonly url?: string;
  readonly attempts?: number;
  readonly retryAfter?: number;
  readonly retryable?: boolean;
  readonly cause?: unknown;
}

/** Any failure of a request, in one shape. Its message holds no query string or header value. */
export class ApiError extends Error {
  override readonly name = 'ApiError';
  /** What went wrong. */
  readonly kind:
    'network' | 'timeout' | 'http' | 'parse' | 'validation' | 'deadline' | 'limit' | 'unknown';
  /** The HTTP status, if a reply came. */
  readonly status: number | undefined;
  /** The whole URL of the request, if it is known. */
  readonly url: string | undefined;
  /** How many attempts in a row have failed, this one included. */
  readonly attempts: number;
  /** The ms that the server asked the client to wait, if it did. */
  readonly retryAfter: number | undefined;
  /** Whether the same request may succeed later. It is the default of `retry.when`. */
  readonly retryable: boolean;

  constructor(kind: ApiError['kind'], message: string, details: ApiErrorDetails = {}) {
    super(message, { cause: details.cause });
    this.kind = kind;
    this.status = details.status;
    this.url = details.url;
    this.attempts = details.attempts ?? 1;
    this.retryAfter = details.retryAfter;
    this.retryable = details.retryable ?? mayPass(this);
  }

  /** Classifies whatever was thrown, and keeps it as `cause`. An `ApiError` is returned as it is. */
  static from(error: unknown): ApiError {
    if (error instanceof ApiError) {
      return error;
    }
    if (error instanceof HttpErrorResponse) {
      return fromResponse(error);
    }
    // Another library's message may quote a URL or a token, so it stays in `cause`.
    return isTimeout(error)
      ? requestError('timeout', 'timed out', { cause: error })
      : requestError('unknown', 'failed; see the cause', { cause: error });
  }
}

/** An error whose message is "The request to <path> <what happened>." */
export function requestError(
  kind: ApiError['kind'],
  happened: string,
  details: ApiErrorDetails,
): ApiError {
  const path = details.url?.replace(/[?#].*/s, '').replace(/\/\/[^/]*@/, '//');
  return new ApiError(kind, `The request ${path ? `to ${path} ` : ''}${happened}.`, details);
}

/** A copy with its count of attempts, since one error may reach several streams. */
export function withAttempts(error: ApiError, attempts: number): ApiError {
  return error.attempts === attempts
    ? error
    : new ApiError(error.kind, error.message, { ...error, cause: error.cause, attempts });
}

function mayPass({ kind, status = 0, retryAfter }: ApiError): boolean {
  if (kind !== 'http') {
    return kind !== 'validation' && kind !== 'deadline';
  }
  return status === 403
    ? retryAfter !== undefined
    : status >= 500 || [408, 425, 429].includes(status);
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

  // On a 403, `retryAfter` is what tells "not now" from "not you", so only a rate limit sets it.
  const limited = headers.has('Retry-After') || isLimitSpent(headers);
  const wait = serverWait(headers);
  const waits = status === 403 ? limited : wait > 0;
  const reply = { ...details, status, retryAfter: waits ? wait : undefined };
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
