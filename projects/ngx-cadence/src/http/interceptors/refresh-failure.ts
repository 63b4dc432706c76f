import { ApiError } from '../api-error';

/** What `fetch` rejects with when no reply comes, in Chromium and Node, Firefox, and WebKit. */
const NO_REPLY = /^(failed to fetch|fetch failed|networkerror|load failed)/i;

/**
 * Why a token refresh failed. It is `retryable` only if it shows a sign of an outage, since any
 * other error is how an app says that the user must sign in.
 */
export function refreshFailure(thrown: unknown): ApiError {
  const error = ApiError.from(thrown);
  if (error === thrown || error.kind !== 'unknown') {
    return error;
  }
  return new ApiError('unknown', 'The token refresh failed; see the cause.', {
    cause: thrown,
    retryable: looksLikeOutage(thrown),
  });
}

/** Judges an error that did not come from `HttpClient`, such as that of a sign-in library. */
function looksLikeOutage(thrown: unknown): boolean {
  const { status, message } = Object(thrown) as { status?: unknown; message?: unknown };
  if (typeof status !== 'number') {
    return NO_REPLY.test(String(message));
  }
  return new ApiError(status ? 'http' : 'network', '', { status }).retryable;
}

/** Adds to a request's 401 why it was not replayed. That reason decides whether it is `retryable`. */
export function withReason(unauthorized: Error, reason: ApiError): Error {
  if (unauthorized instanceof ApiError) {
    const { retryable, retryAfter } = reason;
    const cause = unauthorized.cause ?? reason;
    const { kind, message, response } = unauthorized;
    return new ApiError(kind, message, { ...unauthorized, cause, response, retryable, retryAfter });
  }
  unauthorized.cause = reason;
  return unauthorized;
}
