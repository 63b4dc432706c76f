import { isObservable } from 'rxjs';
import { functionSource } from './function-source';
import type { HttpSender } from './http-sender';
import { PollSource, toRequest } from './poll-source';
import { requestSource } from './request-source';
import type { Source } from './source';

/** Turns what the app wants polled into what a loop runs. It throws for a source that is none. */
export function toSource<T>(
  source: PollSource<T>,
  key: string | undefined,
  http: HttpSender,
): Source {
  if (isObservable(source)) {
    return functionSource(() => source, key);
  }
  return typeof source === 'function'
    ? functionSource(source, key)
    : requestSource(toRequest(source), http);
}
