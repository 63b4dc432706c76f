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
 * Emits the body of each page of a list, asking for one page at a time. `get` asks for one page,
 * with `observe: 'response'`.
 *
 * It fails with an `ApiError`, after the pages that came before. The kind is `'limit'` if the pages
 * run in a circle or past `maxPages`. A malformed next link fails too, and so does a request that
 * completes without a reply.
 *
 * **Base URLs, proxies and redirects**
 *
 * A link passes through your interceptors like any URL. `paginate` compares the URL that you asked
 * for with the one that answered, and spells the link so that it arrives where the server meant.
 * With a first URL of `/items`:
 *
 * | Set-up | The server links to | The request goes to |
 * | --- | --- | --- |
 * | an interceptor adds `/api` | `/api/items?page=2` | that path |
 * | an interceptor adds `https://api.example.com` | `https://api.example.com/items?page=2` | that URL |
 * | an interceptor adds `/api`, and a proxy removes it | `/items?page=2` | `/api/items?page=2` |
 * | `/items` redirects to `/v2/items` | `?page=2` | `/v2/items?page=2` |
 * | any | another origin | nowhere: it fails with kind `'validation'` |
 *
 * - No link takes a token to another origin, even to one that a redirect led to. Start from that
 *   origin's own URL if you trust it. A server behind a proxy must link by a path, or by its public
 *   scheme and host.
 * - A path outside the interceptor's base is taken for a proxied server's, as in the third row. If
 *   that gives a 404 or no JSON, the path is asked for without the base.
 * - Your interceptors may see a URL such as `/items/../.././v2/items?page=2`. It reaches the right
 *   path whether an interceptor or a redirect changed the last one, which XHR cannot tell. The
 *   browser resolves the dots before it sends.
 * - After a first URL with a host, links are requested as whole URLs, so an interceptor must leave
 *   their paths alone.
 *
 * **Server rendering and hydration**
 *
 * With `withHttpTransferCacheOptions({ includeHeaders: ['Link'] })`, the browser reuses the pages
 * that the server rendered. Without it, the transfer cache drops `Link`, so each page is asked for
 * again. If an interceptor keeps that request from getting past the transfer cache, it fails with
 * kind `'validation'`.
 *
 * - A list of one page is always asked for again, since nothing shows that `Link` was kept.
 * - The same goes for a header that your own `next` reads. `next` is then called twice for a page,
 *   so keep no counter in it.
 * - The transfer cache does not record redirects. With `includeHeaders`, start from the list's
 *   final URL if its links are relative.
 */
export function paginate<T>(
  url: string,
  get: (url: string) => Observable<HttpResponse<T>>,
  options: {
    /**
     * Returns the next page's URL, or `undefined` at the end. That URL is used as it is, so check
     * one that comes from the body. Default: `Link: rel="next"`, on the first URL's origin only.
     */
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
