// Everything here is for dev mode. Call it only behind `ngDevMode`, which keeps it out of production.
import { HttpRequest, HttpResponse } from '@angular/common/http';
import { Injector } from '@angular/core';
import { Observable, tap } from 'rxjs';
import { DevWarnings } from '../../http/dev-warnings';
import { readHeader } from '../../http/server-wait';
import { isSameOrigin, redactUrl } from '../../http/urls';
import type { Reply, Source } from '../loop/source';

/** Warns of a reply that a cache may go on giving. Call it only in a browser. */
export function warnOfStaleReplies(
  injector: Injector,
  request: HttpRequest<unknown>,
  response: HttpResponse<unknown>,
  backend: { isXhr: boolean; hasCacheMode: boolean },
): void {
  const staysOnOrigin = isSameOrigin(request.url) && isSameOrigin(response.url ?? request.url);
  if (staysOnOrigin || !['GET', 'HEAD'].includes(request.method)) {
    return;
  }
  const url = redactUrl(request.url);
  const warnings = injector.get(DevWarnings);
  if (!backend.hasCacheMode && mayBeReused(response)) {
    const culprit = backend.isXhr ? 'XHR' : 'Angular 20.0';
    const remedy = backend.isXhr ? 'provideHttpClient(withFetch())' : 'Angular 20.1 or later';
    warnings.warn(
      `The poll of ${url} may get stale replies from the browser's cache. Another origin lets ` +
        `them be cached, and ${culprit} cannot get past that without a preflight. Use ${remedy}, ` +
        'or have the server send Cache-Control: no-cache.',
    );
  }
  const bypasses =
    request.headers.has('ngsw-bypass') || /[?&]ngsw-bypass/.test(request.urlWithParams);
  if (navigator.serviceWorker?.controller && !bypasses) {
    warnings.warn(
      `The poll of ${url} may get stale replies from the service worker's cache, since across ` +
        'origins the header that gets past it would force a preflight. Add the parameter ' +
        'ngsw-bypass to the request, or keep its URL out of the dataGroups of ngsw-config.json.',
    );
  }
}

/** Warns of a body with characters that could not be decoded. */
export function warnOfLostText(
  injector: Injector,
  request: HttpRequest<unknown>,
  response: HttpResponse<unknown>,
): void {
  if (hasLostText(response.body)) {
    injector
      .get(DevWarnings)
      .warn(
        `The reply from ${redactUrl(request.url)} holds U+FFFD, the mark of bytes that could not be decoded. It is ` +
          'probably in a legacy charset, such as windows-1252, that its Content-Type does not ' +
          'declare. Have the server send UTF-8.',
      );
  }
}

/** Warns that a source emitted while its request for `url` was still under way. */
export function warnOfEarlyValue(injector: Injector, url: string): void {
  injector
    .get(DevWarnings)
    .warn(
      `The source of a poll gave a value before ${redactUrl(url)} had answered, and only the ` +
        "first value counts. Have it emit the reply alone, without observe: 'events' or a placeholder.",
    );
}

function hasLostText(body: unknown): boolean {
  try {
    return !!JSON.stringify(body)?.includes('\ufffd');
  } catch {
    // An interceptor has put a BigInt or a cycle in the body. A check must not fail the poll.
    return false;
  }
}

/** RFC 9111, section 4.2. Every origin may read these headers. */
function mayBeReused({ headers }: HttpResponse<unknown>): boolean {
  const control = readHeader(headers, 'cache-control');
  const maxAge = /\bmax-age="?(\d+)/i.exec(control);
  const expires = readHeader(headers, 'expires');
  if (/\bno-(store|cache(?!=))/i.test(control)) {
    return false;
  }
  if (/\bstale-while-revalidate="?[1-9]/i.test(control)) {
    return true;
  }
  if (maxAge) {
    return Number(maxAge[1]) > 0;
  }
  return expires ? Date.parse(expires) > Date.now() : !!readHeader(headers, 'last-modified');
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
