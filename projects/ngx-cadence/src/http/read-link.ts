import type { HttpResponse } from '@angular/common/http';
import { catchError, type Observable, tap } from 'rxjs';
import { ApiError, requestError } from './api-error';
import { followLink, originOf, resolveUrl } from './urls';

/** A reply, with the URL that `HttpClient` was given for it. */
export interface Answer<T = unknown> {
  readonly url: string;
  readonly response: HttpResponse<T>;
  /** Whether it came from the transfer cache, and so tells of no redirect. */
  readonly transferred?: boolean;
}

/** Where a reply came from, after interceptors and redirects. */
export function placeOf({ url, response }: Answer): URL {
  return resolveUrl(response.url ?? url);
}

/** The URL to ask for a link in this reply. It throws for a link to another origin. */
export function urlOfLink(link: string, from: Answer): string {
  const { url, response, transferred } = from;
  // The render had the whole URL. With the same, its next page is found in the transfer cache.
  return transferred
    ? followLink(link, url, placeOf(from).href, false)
    : followLink(link, url, response.url, response.redirected);
}

/** Gets what `from` links to, and checks what `followLink` had to guess. */
export function readLink<A extends Answer>(
  link: string,
  from: A,
  get: (url: string) => Observable<A>,
): Observable<A> {
  const url = urlOfLink(link, from);
  const target = new URL(link, placeOf(from));
  const isRewritten = placeOf(from).pathname !== resolveUrl(from.url).pathname;
  return get(url).pipe(
    catchError((error: unknown) => {
      // A link outside an interceptor's base was taken for that of a server behind a proxy. Where
      // that finds nothing, the server did mean a path of its own.
      const mayDiffer = url === link && isRewritten && isMissing(error);
      const asMeant = mayDiffer ? urlOfLink(target.href, from) : url;
      if (asMeant === url) {
        throw error;
      }
      return get(asMeant).pipe(
        catchError((second: unknown) => {
          throw isMissing(second) ? error : second;
        }),
      );
    }),
    tap(({ response }) => {
      // The origin of `from` was a redirect's, then, and no interceptor took this request there.
      const origin = originOf(resolveUrl(response.url ?? target.href));
      // On a server the page's origin is not known, but fetch tells of the redirect.
      const cameBack =
        (from.response.redirected && !response.redirected) || origin === originOf(resolveUrl(url));
      if (origin !== originOf(target) && cameBack) {
        const happened = 'was redirected, and got a link that does not lead to its own origin';
        throw requestError('validation', happened, { url: from.url });
      }
    }),
  );
}

/** Whether a URL gave nothing, or only the app's index.html. */
function isMissing(error: unknown): boolean {
  const { status, kind } = ApiError.from(error);
  return status === 404 || kind === 'parse';
}
