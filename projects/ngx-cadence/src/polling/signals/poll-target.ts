import { computed, Signal } from '@angular/core';
import { isObservable } from 'rxjs';
import type { ApiError } from '../../http/api-error';
import { requestId } from '../requests/request-identity';
import type { LoaderParams } from '../sources/function-source';
import { PollRequest, PollSource, toRequest } from '../sources/poll-source';

/** What an `injectPoll` polls at present, and under which key. A new target starts a new poll. */
export interface PollTarget<T> {
  /** `undefined` makes the poll idle. */
  readonly source: PollSource<T> | undefined;
  readonly key: string | undefined;
  readonly params?: LoaderParams;
  /** Why there is no source, if `params` threw. */
  readonly error?: ApiError;
}

/** The target of `injectPoll(() => source)`. */
export function sourceTarget<T>(
  readSource: () => PollSource<T> | undefined,
  key: string | (() => string) | undefined,
): Signal<PollTarget<T>> {
  const source = computed(readSource, { equal: isSameSource });
  const currentKey = computed(() => {
    if (typeof key !== 'function') {
      return key;
    }
    // An idle poll needs no key, and its key may rest on a user who has signed out.
    return source() && key();
  });
  return computed(() => ({ source: source(), key: currentKey() }));
}

/** Whether it is a function or an Observable, which only a key can tell from another. */
export function isOpaque<T>(source: PollSource<T> | undefined): boolean {
  return typeof source === 'function' || isObservable(source);
}

/** A request that is built anew with the same content is not a new source. */
function isSameSource<T>(a: PollSource<T> | undefined, b: PollSource<T> | undefined): boolean {
  if (isRequest(a) && isRequest(b)) {
    return requestId(toRequest(a)) === requestId(toRequest(b));
  }
  return a === b;
}

function isRequest<T>(source: PollSource<T> | undefined): source is PollRequest {
  return typeof source === 'object' && !isObservable(source);
}
