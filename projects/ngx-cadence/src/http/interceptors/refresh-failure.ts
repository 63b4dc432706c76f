import { ApiError } from '../api-error';

/** What `fetch` rejects with when no reply comes, in Chromium and Node, Firefox, and WebKit. */
const NO_REPLY = /^(failed to fetch|fetch failed|networkerror|load failed)/i;

/**
 * Why a token refresh failed, with `retryable` telling an outage from a refusal. An error that
 * shows no sign of an outage is a refusal: it is how an app says that the user must sign in.
 */
export function refreshFailure(thrown: unknown): ApiError {
  const error = ApiError.from(thrown);
  if (error === thrown || error.kind !== 'unknown') {
    return error;
  }
  const { status, message } = Object(thrown) as { status?: unknown; message?: unknown };
  const retryable =
    typeof status === 'number'
      ? new ApiError(status ? 'http' : 'network', '', { status }).retryable
      : NO_REPLY.test(String(message));
  return new ApiError('unknown', 'The token refresh failed; see the cause.', {
    cause: thrown,
    retryable,
  });
}

/** A request's 401, told why it was not replayed. That reason decides whether it is `retryable`. */
export function withReason(unauthorized: Error, reason: ApiError): Error {
  if (unauthorized instanceof ApiError) {
    const { retryable, retryAfter } = reason;
    const cause = unauthorized.cause ?? reason;
    const { kind, message } = unauthorized;
    return new ApiError(kind, message, { ...unauthorized, cause, retryable, retryAfter });
  }
  unauthorized.cause = reason;
  return unauthorized;
}
