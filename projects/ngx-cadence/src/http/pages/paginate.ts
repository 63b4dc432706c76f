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
  tap,
  throwError,
} from 'rxjs';
import { checkCount } from '../../options/check-option';
import { judgeByStatus, requestError } from '../api-error';
import { readHeader } from '../read-header';
import { readLink, urlOfLink } from '../read-link';
import { resolveUrl } from '../urls';
import { nextPageLink } from './link-header';
import { type Page, PageReader } from './page-reader';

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
  const { next = nextPageLink, maxPages = 1000 } = options;
  checkCount('maxPages', maxPages, 1);

  return defer(() => {
    const reader = new PageReader(get, next);
    const requested = new Set([resolveUrl(url).href]);
    const received = new Set<string>();
    const visit = (visited: Set<string>, key: string): void => {
      if (visited.has(key)) {
        throw requestError('limit', 'has pages that run in a circle', { url });
      }
      visited.add(key);
    };
    const loadNext = (page: Page<T>): Observable<Page<T>> => {
      const link = page.next();
      if (!link) {
        return EMPTY;
      }
      const nextUrl = options.next ? link : urlOfLink(link, page);
      visit(requested, resolveUrl(nextUrl).href);
      if (requested.size > maxPages) {
        throw requestError('limit', `has more pages than maxPages (${maxPages})`, { url });
      }
      return options.next
        ? reader.read(nextUrl)
        : readLink(link, page, (linkUrl) => reader.read(linkUrl));
    };
    // Pages from a cache come synchronously. The queue keeps them from piling up on the stack.
    return reader.read(url).pipe(
      expand((page) => scheduled([page], queueScheduler).pipe(mergeMap(loadNext))),
      tap(({ response }) => {
        // A link may redirect to a page that has been read, which only the reply shows.
        if (!options.next && response.url) {
          visit(received, `${response.url} ${readHeader(response.headers, 'link')}`);
        }
      }),
    );
  }).pipe(
    map(({ response }) => response.body as T),
    catchError((error: unknown) => throwError(() => judgeByStatus(error))),
  );
}
