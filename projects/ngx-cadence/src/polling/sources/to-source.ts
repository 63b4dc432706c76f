import { HttpClient } from '@angular/common/http';
import type { Injector } from '@angular/core';
import { isObservable, Observable } from 'rxjs';
import { functionSource } from './function-source';
import type { HttpSender } from '../requests/http-sender';
import { checkCallersClient, hintingAtOwnClient } from '../warnings/own-client';
import { PollSource, toRequest } from './poll-source';
import { requestSource } from './request-source';
import type { Source } from '../loop/source';
import { warnOfLostOptions, watchingForReplay } from '../warnings/source-warnings';

/** Turns what the app wants polled into what a loop runs. It throws for a source that is none. */
export function toSource<T>(
  source: PollSource<T>,
  key: string | undefined,
  http: HttpSender,
): Source {
  const polled = isObservable(source) ? (): Observable<T> => source as Observable<T> : source;
  const built =
    typeof polled === 'function'
      ? functionSource(polled, key)
      : requestSource(toRequest(polled), http);
  return typeof ngDevMode === 'undefined' || ngDevMode
    ? withWarnings(built, polled, http.injector)
    : built;
}

function withWarnings<T>(built: Source, polled: PollSource<T>, root: Injector): Source {
  if (typeof polled === 'function') {
    // One that takes `previous` may well hand it back.
    return polled.length > 1 ? built : watchingForReplay(root, built);
  }
  const request = toRequest(polled);
  warnOfLostOptions(root, typeof polled === 'string' ? {} : polled, request);
  // Angular 20 provides no client by itself. Its own error says so, at the call.
  root.get(HttpClient);
  return checkCallersClient(root, request.url)
    ? built
    : hintingAtOwnClient(root, built, request.url);
}
