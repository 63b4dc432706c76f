import { HttpClient } from '@angular/common/http';
import type { Injector } from '@angular/core';
import { isObservable, Observable } from 'rxjs';
import type { Source } from '../loop/source';
import type { HttpSender } from '../requests/http-sender';
import { checkCallersClient, withUnauthorizedWarning } from '../warnings/own-client';
import { warnOfIgnoredOptions, withReplayWarning } from '../warnings/source-warnings';
import { UntracedRequests } from '../warnings/untraced-requests';
import { functionSource } from './function-source';
import { PollSource, toRequest } from './poll-source';
import { RequestSource } from './request-source';

/** Turns what the app wants polled into what a loop runs. It throws for anything else. */
export function toSource<T>(
  source: PollSource<T>,
  key: string | undefined,
  http: HttpSender,
): Source {
  const polled = isObservable(source) ? (): Observable<T> => source as Observable<T> : source;
  const built =
    typeof polled === 'function'
      ? functionSource(polled, key)
      : new RequestSource(toRequest(polled), http);
  return typeof ngDevMode === 'undefined' || ngDevMode
    ? withWarnings(built, polled, http.injector)
    : built;
}

function withWarnings<T>(built: Source, polled: PollSource<T>, root: Injector): Source {
  if (typeof polled === 'function') {
    const watched = root.get(UntracedRequests).watchSource(built);
    // A function that takes `previous` may return it on purpose, which is no replay.
    const takesPrevious = polled.length > 1;
    return takesPrevious ? watched : withReplayWarning(root, watched);
  }
  const request = toRequest(polled);
  warnOfIgnoredOptions(root, typeof polled === 'string' ? {} : polled, request);
  // Angular 20 provides no client by itself. To ask for it here makes Angular say so at the call.
  root.get(HttpClient);
  const isCallerKnown = checkCallersClient(root, request.url);
  return isCallerKnown ? built : withUnauthorizedWarning(root, built, request.url);
}
