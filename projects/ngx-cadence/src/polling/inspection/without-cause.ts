import { ApiError } from '../../http/api-error';

/** Each error is copied once, so that an unchanged error stays the same object. */
const copies = /* @__PURE__ */ new WeakMap<ApiError, ApiError>();

/** An error that is safe to show or log. Its `cause` would hold the reply's headers. */
export function withoutCause(failure: ApiError | undefined): ApiError | undefined {
  if (!failure) {
    return undefined;
  }
  // A `poll` whose callback threw holds whatever was thrown, until it has unsubscribed.
  const error = ApiError.from(failure);
  const copy =
    copies.get(error) ?? new ApiError(error.kind, error.message, { ...error, cause: undefined });
  copies.set(error, copy);
  return copy;
}
