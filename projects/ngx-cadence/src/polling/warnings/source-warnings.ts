// Everything here is for dev mode. Call it only behind `ngDevMode`, which keeps it out of production.
import { isPlatformServer } from '@angular/common';
import { HttpRequest, HttpResponse } from '@angular/common/http';
import { Injector, PLATFORM_ID } from '@angular/core';
import { Observable, tap } from 'rxjs';
import { DevWarnings } from '../../http/dev-warnings';
import { IS_POLL } from '../../http/is-poll';
import { readHeader } from '../../http/server-wait';
import { hasCacheMode, isHome } from '../requests/freshness';
import type { Reply, Source } from '../loop/source';

/** A query or a user name may hold a secret, and a cursor would make each request a new cause. */
export function nameOfUrl(url: string): string {
  return url.replace(/[?#].*/s, '').replace(/\/\/[^/]*@/, '//');
}

/** Warns of a reply that a cache may go on giving, or whose text was lost. */
export function warnOfReply(
  injector: Injector,
  request: HttpRequest<unknown>,
  reply: unknown,
  usesXhr: boolean,
): void {
  const url = nameOfUrl(request.url);
  const warn = (message: string): void => injector.get(DevWarnings).warn(message);
  if (!(reply instanceof HttpResponse)) {
    return;
  }
  if (hasLostText(reply.body)) {
    warn(
      `The reply from ${url} holds U+FFFD, the mark of bytes that could not be decoded. It is ` +
        'probably in a legacy charset, such as windows-1252, that its Content-Type does not ' +
        'declare. Have the server send UTF-8.',
    );
  }
  if (
    isPlatformServer(injector.get(PLATFORM_ID)) ||
    !request.context.has(IS_POLL) ||
    !['GET', 'HEAD'].includes(request.method) ||
    (isHome(request.url) && isHome(reply.url ?? request.url))
  ) {
    return;
  }
  if (!hasCacheMode(request, usesXhr) && mayBeReused(reply)) {
    warn(
      `The poll of ${url} may get stale replies from the browser's cache. Another origin lets ` +
        `them be cached, and ${usesXhr ? 'XHR' : 'Angular 20.0'} cannot get past that without a ` +
        `preflight. Use ${usesXhr ? 'provideHttpClient(withFetch())' : 'Angular 20.1 or later'}, ` +
        'or have the server send Cache-Control: no-cache.',
    );
  }
  const bypasses =
    request.headers.has('ngsw-bypass') || /[?&]ngsw-bypass/.test(request.urlWithParams);
  if (navigator.serviceWorker?.controller && !bypasses) {
    warn(
      `The poll of ${url} may get stale replies from the service worker's cache, since across ` +
        'origins the header that gets past it would force a preflight. Add the parameter ' +
        'ngsw-bypass to the request, or keep its URL out of the dataGroups of ngsw-config.json.',
    );
  }
}

function hasLostText(body: unknown): boolean {
  try {
    return !!JSON.stringify(body)?.includes('\ufffd');
  } catch {
    // An interceptor has made a BigInt or a circle of it. A check must not fail the poll.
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

/** Warns of options that `HttpRequest` dropped: a slip of the pen, or one of a later Angular. */
export function warnOfLostOptions(
  injector: Injector,
  options: object,
  request: HttpRequest<unknown>,
): void {
  const lost = Object.entries(options).filter(([name, value]) => value && !(name in request));
  for (const [name] of lost) {
    injector
      .get(DevWarnings)
      .warn(
        `The poll of ${nameOfUrl(request.url)} ignores "${name}", which is no option of a request ` +
          'in this version of Angular. Remove it, or update Angular.',
      );
  }
}

/** Warns when a source that once had to wait for its value now hands out the same one at once. */
export function watchingForReplay(injector: Injector, source: Source): Source {
  let awaited: Reply | undefined;
  const send: Source['send'] = (turn) =>
    new Observable<Reply>((subscriber) => {
      let atOnce = true;
      const check = (reply: Reply): void => {
        if (!atOnce) {
          awaited = reply;
        } else if (awaited && awaited.body === reply.body) {
          injector
            .get(DevWarnings)
            .warn(
              'The source of a poll replayed its last value and asked no server, as one with ' +
                'shareReplay or a cache does. Poll the request itself, and list pollInterceptor ' +
                'first so that cacheInterceptor lets it pass.',
            );
        }
      };
      source.send(turn).pipe(tap(check)).subscribe(subscriber);
      atOnce = false;
    });
  return { ...source, send };
}
