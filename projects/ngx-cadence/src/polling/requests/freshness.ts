import type { HttpRequest } from '@angular/common/http';
import { isSameOrigin } from '../../http/urls';

type RequestUpdate = Parameters<HttpRequest<unknown>['clone']>[0];

let sent = 0;

/** What the responses to a polled URL have shown. It lives only as long as the poll's source. */
export class Freshness {
  #respondedFromSameOrigin: boolean | undefined;

  record(responseUrl: string): void {
    this.#respondedFromSameOrigin = isSameOrigin(responseUrl);
  }

  pastCaches(request: HttpRequest<unknown>, first: boolean, hasMode: boolean): RequestUpdate {
    return pastCaches(request, first, hasMode, this.#respondedFromSameOrigin);
  }
}

/** XHR has none, and neither has Angular 20.0's fetch backend. */
export function hasCacheMode(request: HttpRequest<unknown>, usesXhr: boolean): boolean {
  return !usesXhr && 'cache' in request;
}

/** Each of these modes goes to the server, but Angular's transfer cache only answers 'reload'. */
export function cacheMode({ cache }: HttpRequest<unknown>, mayHydrate: boolean): RequestCache {
  if (cache === 'no-store') {
    return cache;
  }
  return mayHydrate || cache === 'reload' ? 'reload' : 'no-cache';
}

/**
 * The headers and parameters that take a request to its server. Across origins a header forces a
 * preflight, which the server may refuse, so ours wait until a reply has come from the page's own.
 *
 * @param respondedFromSameOrigin whether the page's origin gave the last reply for this URL, if one came. The
 *   URL cannot tell: an interceptor or a redirect may take the request elsewhere.
 */
function pastCaches(
  request: HttpRequest<unknown>,
  first: boolean,
  hasMode: boolean,
  respondedFromSameOrigin: boolean | undefined,
): RequestUpdate {
  const setHeaders: Record<string, string> = {};
  const setParams: Record<string, string> = {};
  if (isSameOrigin(request.url)) {
    if (!hasMode) {
      setHeaders['Cache-Control'] = request.headers.get('Cache-Control') ?? 'max-age=0';
      // WebKit ignores that header, and answers from memory unless another one has changed.
      if (respondedFromSameOrigin) {
        setHeaders['X-Poll-Id'] = `${Date.now()}-${++sent}`;
      } else if (/^Apple/.test(navigator.vendor)) {
        // This one sets it apart from the app's own requests. It needs no preflight, and empty
        // it says nothing.
        setHeaders['Content-Language'] = request.headers.get('Content-Language') ?? '';
      }
    }
    if (!first && navigator.serviceWorker?.controller && respondedFromSameOrigin !== false) {
      (respondedFromSameOrigin ? setHeaders : setParams)['ngsw-bypass'] = 'true';
    }
  }
  return { setHeaders, setParams };
}
