import type { HttpResponse } from '@angular/common/http';
import {
  catchError,
  defer,
  EMPTY,
  expand,
  map,
  mergeMap,
  type Observable,
  queueScheduler,
  scheduled,
  take,
  throwError,
} from 'rxjs';
import { checkCount } from '../../options/check-option';
import { ApiError, requestError } from '../api-error';
import { nextLink } from './link-header';
import { followLink, resolveUrl } from '../urls';

interface Page<T> {
  readonly url: string;
  readonly response: HttpResponse<T>;
}

/**
 * Emits the body of each page of a list, asking for one page at a time. It fails with an `ApiError`,
 * of kind `'limit'` if the pages run in a circle or past `maxPages`.
 *
 * @param get asks for one page, with `observe: 'response'`
 */
export function paginate<T>(
  url: string,
  get: (url: string) => Observable<HttpResponse<T>>,
  options: {
    /** The next page's URL, if any. Default: `Link: rel="next"`, on the first URL's origin only. */
    next?: (response: HttpResponse<T>, url: string) => string | undefined;
    /** The most pages to ask for. Default: 1000. */
    maxPages?: number;
  } = {},
): Observable<T> {
  const { next = linkedPage, maxPages = 1000 } = options;
  checkCount('maxPages', maxPages, 1);

  return defer(() => {
    const visited = new Set<string>();
    const load = (pageUrl: string): Observable<Page<T>> => {
      const { href } = resolveUrl(pageUrl);
      if (visited.has(href)) {
        throw requestError('limit', 'has pages that run in a circle', { url });
      }
      if (visited.size >= maxPages) {
        throw requestError('limit', `has more pages than maxPages (${maxPages})`, { url });
      }
      visited.add(href);
      return get(pageUrl).pipe(
        take(1),
        map((response) => ({ url: pageUrl, response })),
      );
    };
    const loadNext = (page: Page<T>): Observable<Page<T>> => {
      const nextUrl = next(page.response, page.url);
      return nextUrl ? load(nextUrl) : EMPTY;
    };
    // Pages from a cache come synchronously. The queue keeps them from piling up on the stack.
    return load(url).pipe(
      expand((page) => scheduled([page], queueScheduler).pipe(mergeMap(loadNext))),
    );
  }).pipe(
    map(({ response }) => response.body as T),
    catchError((error: unknown) => throwError(() => ApiError.from(error))),
  );
}

function linkedPage(response: HttpResponse<unknown>, url: string): string | undefined {
  const link = nextLink(response.headers.getAll('Link')?.join(',') ?? '');
  return link === undefined ? undefined : followLink(link, url, response.url);
}
