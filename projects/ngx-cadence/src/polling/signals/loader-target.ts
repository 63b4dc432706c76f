import { computed, Injector, Signal } from '@angular/core';
import type { ObservableInput } from 'rxjs';
import { ApiError } from '../../http/api-error';
import { DevWarnings } from '../../http/dev-warnings';
import { checkFunction, rejectOption } from '../../options/check-option';
import { nextSequence } from '../loop/sequence';
import { setParams, SourceFunction } from '../sources/function-source';
import { isObject } from '../values/value-kinds';
import { createParamsCheck } from '../warnings/unfollowed-params';
import { paramsId } from './params-id';
import type { PollTarget } from './poll-target';

type Loader<T, P> = (
  context: { params: P; abortSignal: AbortSignal },
  previous: T | undefined,
) => ObservableInput<T>;

/** The target of `injectPoll({ params, loader })`. It changes only with the params' content or the key. */
export function loaderTarget<T, P>(
  readParams: (() => P | undefined) | undefined,
  loader: Loader<T, P>,
  key: string | (() => string) | undefined,
  injector: Injector,
): Signal<PollTarget<T>> {
  checkFunction('params', readParams);
  if (typeof loader !== 'function') {
    rejectOption('loader', 'a function', loader);
  }
  let beforeAttempt: (() => void) | undefined;
  if ((typeof ngDevMode === 'undefined' || ngDevMode) && readParams) {
    beforeAttempt = createParamsCheck(readParams, injector.get(DevWarnings));
  }

  const ownerId = nextSequence();
  const readTarget = (): PollTarget<T> => {
    const value = readParams?.();
    if (readParams && value === undefined) {
      return { source: undefined, key: undefined };
    }
    const source = toSourceFunction(loader, value as P, beforeAttempt);
    const params = readParams && { value, id: paramsId(value), ownerId };
    if (params) {
      setParams(source, params);
    }
    return { source, key: typeof key === 'function' ? key() : key, params };
  };
  return computed(
    () => {
      try {
        return readTarget();
      } catch (cause) {
        const message = 'The `params` or `key` function of a poll threw; see the cause.';
        const error = new ApiError('unknown', message, { cause, retryable: false });
        return { source: undefined, key: undefined, error };
      }
    },
    { equal: isSameTarget },
  );
}

function isSameTarget<T>(a: PollTarget<T>, b: PollTarget<T>): boolean {
  const isSameState = !a.source === !b.source && a.error === b.error;
  return isSameState && a.key === b.key && a.params?.id === b.params?.id;
}

function toSourceFunction<T, P>(
  loader: Loader<T, P>,
  params: P,
  beforeAttempt: (() => void) | undefined,
): SourceFunction<T> {
  const source: SourceFunction<T> = ({ signal }, previous) => {
    beforeAttempt?.();
    const result = loader({ params, abortSignal: signal }, previous);
    // RxJS would take a URL or a list for a stream, and poll its first character or row.
    if (!isObject(result) || Array.isArray(result)) {
      throw new ApiError('validation', 'A `loader` must return an Observable or a promise.');
    }
    return result;
  };
  // The checks of dev mode tell by its length whether a function uses `previous`.
  return Object.defineProperty(source, 'length', { value: loader.length });
}
