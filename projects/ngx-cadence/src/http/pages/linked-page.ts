import type { HttpResponse } from '@angular/common/http';
import { catchError, defer, type Observable, tap, throwError } from 'rxjs';
import { ApiError, requestError } from '../api-error';
import { followLink, originOf, resolveUrl } from '../urls';
import { hasMalformedNext, nextLink } from './link-header';
import type { Page, PageReader } from './page-reader';

/** A page's `Link: rel="next"`. An empty one names the page itself, as `#` does. */
export function linkOf({ headers }: HttpResponse<unknown>, url: string): string | undefined {
  const header = headers.getAll('Link')?.join(',') ?? '';
  const link = nextLink(header);
  if (link === undefined && hasMalformedNext(header)) {
    const happened = 'got a Link that is not of the form <url>; rel="next". Read it with `next`';
    throw requestError('validation', happened, { url });
  }
  return link === '' ? '#' : link;
}

export function urlOfLink(link: string, { url, response, transferred }: Page<unknown>): string {
  // The render had the whole URL. With the same, its next page is found in the transfer cache.
  return transferred
    ? followLink(link, url, resolveUrl(response.url ?? url).href, false)
    : followLink(link, url, response.url, response.redirected);
}

/** Reads the page that `from` links to, and checks what `followLink` had to guess. */
export function readLinked<T>(
  link: string,
  from: Page<T>,
  reader: PageReader<T>,
): Observable<Page<T>> {
  const url = urlOfLink(link, from);
  const target = new URL(link, resolveUrl(from.response.url ?? from.url));
  const readAsMeant = (error: unknown): Observable<Page<T>> => {
    // A link outside an interceptor's base was taken for that of a server behind a proxy. Where that
    // finds nothing, or only the app's index.html, the server did mean a path of its own.
    const { status, kind } = ApiError.from(error);
    const fail = (): Observable<never> => throwError(() => error);
    const mayDiffer = url === link && !isAt(from.response.url, from.url);
    return mayDiffer && (status === 404 || kind === 'parse')
      ? defer(() => {
          const asMeant = urlOfLink(target.href, from);
          return asMeant === url ? fail() : reader.read(asMeant);
        }).pipe(catchError(fail))
      : fail();
  };
  return reader.read(url).pipe(
    catchError(readAsMeant),
    tap(({ response }) => {
      // The first page's origin was a redirect's, then, and no interceptor took this request there.
      const origin = originOf(resolveUrl(response.url ?? target.href));
      // On a server the page's origin is not known, but fetch tells of the redirect.
      const cameBack = from.response.redirected || origin === originOf(resolveUrl(url));
      if (origin !== originOf(target) && cameBack) {
        const happened = 'was redirected, and got a link that does not lead to its own origin';
        throw requestError('validation', happened, { url: from.url });
      }
    }),
  );
}

function isAt(answered: string | null, requested: string): boolean {
  return resolveUrl(answered ?? requested).pathname === resolveUrl(requested).pathname;
}
