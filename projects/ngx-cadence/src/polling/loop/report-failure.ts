import type { ApiError } from '../../http/api-error';

type ErrorHandler = ((error: ApiError) => void) | undefined;

const notifiedHandlers = /* @__PURE__ */ new WeakMap<object, Set<ErrorHandler>>();

/**
 * Whether a handler has yet to be told of a failure, which it then counts as told. Subscribers may
 * share one `onError`, as they do a default one, and it should be called once for each failure.
 *
 * @param occasion is the same object for all who report this failure. The error will not do for
 *   that, since a source may throw the same one again and again.
 */
export function isFirstReport(handler: ErrorHandler, occasion: object): boolean {
  const notified = notifiedHandlers.get(occasion) ?? new Set();
  const isFirst = !notified.has(handler);
  notifiedHandlers.set(occasion, notified.add(handler));
  return isFirst;
}
