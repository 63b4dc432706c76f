// Everything here is for dev mode. Call it only behind `ngDevMode`, which keeps it out of production.
import type { HttpRequest } from '@angular/common/http';
import type { Injector } from '@angular/core';
import { Observable, tap } from 'rxjs';
import { DevWarnings } from '../../http/dev-warnings';
import { redactUrl } from '../../http/urls';
import type { Reply, Source } from '../loop/source';

/** Warns that a source emitted while its request for `url` was still under way. */
export function warnOfEarlyValue(injector: Injector, url: string): void {
  injector
    .get(DevWarnings)
    .warn(
      `The source of a poll gave a value before ${redactUrl(url)} had answered, and only the ` +
        "first value counts. Have it emit the reply alone, without observe: 'events' or a placeholder, " +
        'and have it return each request that it starts instead of subscribing to it.',
    );
}

/** Warns of options that `HttpRequest` dropped: a typo, or an option of a later Angular. */
export function warnOfIgnoredOptions(
  injector: Injector,
  options: object,
  request: HttpRequest<unknown>,
): void {
  const ignored = Object.entries(options).filter(([name, value]) => value && !(name in request));
  for (const [name] of ignored) {
    injector
      .get(DevWarnings)
      .warn(
        `The poll of ${redactUrl(request.url)} ignores "${name}", which is no option of a request ` +
          'in this version of Angular. Remove it, or update Angular.',
      );
  }
}

/** Warns when a source that once had to wait for its value now hands out the same one at once. */
export function withReplayWarning(injector: Injector, source: Source): Source {
  let lastAsyncReply: Reply | undefined;
  const send: Source['send'] = (attempt) =>
    new Observable<Reply>((subscriber) => {
      let isSynchronous = true;
      const check = (reply: Reply): void => {
        if (!isSynchronous) {
          lastAsyncReply = reply;
        } else if (lastAsyncReply && lastAsyncReply.body === reply.body) {
          injector
            .get(DevWarnings)
            .warn(
              'The source of a poll replayed its last value and asked no server, as one with ' +
                'shareReplay or a cache does. Poll the request itself, and list pollInterceptor ' +
                'first so that cacheInterceptor lets it pass.',
            );
        }
      };
      source.send(attempt).pipe(tap(check)).subscribe(subscriber);
      isSynchronous = false;
    });
  return { ...source, send };
}
