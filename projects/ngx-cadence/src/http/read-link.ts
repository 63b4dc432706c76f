import type { HttpResponse } from '@angular/common/http';
import { catchError, type Observable, tap } from 'rxjs';
import { ApiError, requestError } from './api-error';
import { followLink } from './follow-link';
import { originOf, resolveUrl } from './urls';

/** A request's URL and its response. */
export interface HttpExchange<T = unknown> {
  /** The URL that `HttpClient` was given, before interceptors and redirects. */
  readonly url: string;
  readonly response: HttpResponse<T>;
  /** Whether the response came from the transfer cache, which does not record redirects. */
  readonly transferred?: boolean;
}

/** Where the response came from, after interceptors and redirects. */
export function responseUrlOf({ url, response }: HttpExchange): URL {
  return resolveUrl(response.url ?? url);
}

/** The URL to request for a link in this response. It throws for a link to another origin. */
export function urlOfLink(link: string, from: HttpExchange): string {
  const { url, response, transferred } = from;
  // The server's render saw an absolute URL. Given the same one, `followLink` spells the link as it
  // did there, so the next page is found in the transfer cache too.
  return transferred
    ? followLink(link, url, responseUrlOf(from).href, false)
    : followLink(link, url, response.url, response.redirected);
}

/** Gets what `from` links to, and checks what `followLink` had to guess. */
export function readLink<E extends HttpExchange>(
  link: string,
  from: E,
  get: (url: string) => Observable<E>,
): Observable<E> {
  const url = urlOfLink(link, from);
  const target = new URL(link, responseUrlOf(from));
  const isPathRewritten = responseUrlOf(from).pathname !== resolveUrl(from.url).pathname;

  // A link outside an interceptor's base is first taken for that of a server behind a proxy. If
  // nothing is found there, the server did mean a path outside the base.
  const tryOutsideBase = (error: unknown): Observable<E> => {
    const mayBeOutside = url === link && isPathRewritten && isNotFound(error);
    const outsideUrl = mayBeOutside ? urlOfLink(target.href, from) : url;
    if (outsideUrl === url) {
      throw error;
    }
    return get(outsideUrl).pipe(
      catchError((secondError: unknown) => {
        throw isNotFound(secondError) ? error : secondError;
      }),
    );
  };

  // `followLink` may have taken a redirect's origin for an interceptor's. The request then stays on
  // the app's origin, where its path names some other resource.
  const checkOrigin = ({ response }: E): void => {
    const origin = originOf(resolveUrl(response.url ?? target.href));
    // On a server the page's origin is not known, but fetch tells of the redirect.
    const stayedWithApp =
      origin === originOf(resolveUrl(url)) || (from.response.redirected && !response.redirected);
    if (origin !== originOf(target) && stayedWithApp) {
      const happened = 'was redirected, and got a link that does not lead to its own origin';
      throw requestError('validation', happened, { url: from.url });
    }
  };

  return get(url).pipe(catchError(tryOutsideBase), tap(checkOrigin));
}

/** Whether a URL gave a 404, or the app's index.html in place of one. */
function isNotFound(error: unknown): boolean {
  const { status, kind } = ApiError.from(error);
  return status === 404 || kind === 'parse';
}
