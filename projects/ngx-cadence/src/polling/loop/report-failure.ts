import type { ApiError } from '../../http/api-error';
import type { PollDefinition } from './poll-definition';

type ErrorHandler = ((error: ApiError) => void) | undefined;

/** A subscriber that a failure concerns. */
interface Concerned {
  readonly definition: PollDefinition;
  readonly ended: 'failed' | 'done' | undefined;
}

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

/** For dev mode: warns of the first failure in a row, unless one of these subscribers hears of it. */
export function warnIfUnheard(
  error: ApiError,
  occasion: object,
  concerned: () => readonly Concerned[],
): void {
  if (error.attempts > 1 || !isFirstReport(undefined, occasion)) {
    return;
  }
  const subscribers = concerned();
  const check = (): void => {
    if (!subscribers.some(hearsOfFailure)) {
      console.warn(
        'ngx-cadence: a poll or one of its streams failed. Set `onError` to handle this.',
        error,
      );
    }
  };
  if (subscribers.some(({ definition }) => definition.readsFailures)) {
    // The failure has not reached the signals yet, so the app has had no chance to read it.
    void Promise.resolve().then(check);
  } else {
    check();
  }
}

function hearsOfFailure({ definition, ended }: Concerned): boolean {
  const { settings, output, readsFailures } = definition;
  if (settings.onError) {
    return true;
  }
  // A stream of values tells only of the failure that ends it.
  return output === 'values' ? ended === 'failed' : (readsFailures?.() ?? true);
}
