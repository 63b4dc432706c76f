import { HttpContext, HttpHeaders, HttpParams, HttpRequest } from '@angular/common/http';
import type { Observable, ObservableInput } from 'rxjs';
import { rejectOption } from '../../options/check-option';

/**
 * A request to poll. The fields mean what they do in `HttpClient`. One that the app's Angular lacks
 * has no effect, and dev mode warns of it. Two requests share a poll only if nothing about them
 * differs.
 *
 * It goes through the root `HttpClient`. Dev mode warns if the caller's route has a client of its
 * own. It knows the route for `injectPoll`, and for a call in a constructor or a field; for other
 * calls it warns if the first request gets a 401.
 */
export interface PollRequest {
  url: string;
  /** Default: `'GET'`; for the start of an operation, `'POST'`. */
  method?: string;
  body?: unknown;
  params?:
    HttpParams | Record<string, string | number | boolean | readonly (string | number | boolean)[]>;
  headers?: HttpHeaders | Record<string, string | string[]>;
  context?: HttpContext;
  /**
   * Default: `'json'`. Then an empty body or a 204 is `null`, and a body that is not JSON fails
   * with kind `'parse'`. Only the option `parse` checks a body's shape.
   *
   * Have the server send UTF-8. XHR reads any declared charset. The fetch backend reads JSON as
   * UTF-8, and text too unless Angular decodes it, as 22.3 does. A body that it has surely misread
   * fails with kind `'parse'`, and dev mode warns of a doubtful one. A body that is all ASCII, also
   * with `\u` escapes, is read in any charset that extends ASCII. A body with no declared charset
   * is read as UTF-8, and dev mode warns if it then holds U+FFFD.
   */
  responseType?: 'json' | 'text' | 'blob' | 'arraybuffer';
  withCredentials?: boolean;
  credentials?: RequestCredentials;
  /** A poll keeps `'no-store'`, `'reload'` and `'no-cache'`. Otherwise it picks a mode that is fresh. */
  cache?: RequestCache;
  /**
   * Counts for the first request. No later one uses the transfer cache.
   *
   * That cache holds only what went through `HttpClient`, and drops a reply's headers. So a hint
   * such as `X-Poll-Interval` counts for that reply only if `includeHeaders` names it.
   */
  transferCache?: boolean | { includeHeaders?: string[] };
  timeout?: number;
  keepalive?: boolean;
  /**
   * Default: `'low'` on the fetch backend, except for the start of a job. XHR has no priority.
   *
   * Over HTTP/1.1, Chromium runs at most 10 requests of low priority at once, so give a long poll
   * `'auto'`.
   */
  priority?: 'auto' | 'high' | 'low';
  mode?: RequestMode;
  /**
   * Under `'manual'` a redirect, as to a sign-in page, ends the poll with an error that says so.
   *
   * That takes the fetch backend of Angular 21 or later. The error is of kind `'http'`, with no
   * `status`.
   */
  redirect?: RequestRedirect;
  referrer?: string;
  referrerPolicy?: ReferrerPolicy;
  integrity?: string;
  reportProgress?: boolean;
  reportDownloadProgress?: boolean;
  reportUploadProgress?: boolean;
}

/**
 * What to poll. Anything else throws a `RangeError`, and so does a promise, which answers only
 * once.
 *
 * - A URL, to GET as JSON, or a `PollRequest`.
 * - An Observable, which is subscribed once for each attempt. Its first value counts, so keep
 *   `startWith`, `shareReplay` and `observe: 'events'` out of it.
 * - A function that makes one attempt, and returns such an Observable or a promise. `signal` aborts
 *   when the attempt is dropped or times out. `previous` is the last good body, or `undefined` at
 *   first. It lasts through failures and mutations; return a new value rather than change it.
 *
 * An Observable or a function that uses `HttpClient` needs `pollInterceptor` to get past caches.
 * Any other request must get past them by itself.
 */
export type PollSource<T> =
  | string
  | PollRequest
  | Observable<T>
  | ((context: { signal: AbortSignal }, previous: T | undefined) => ObservableInput<T>);

// A poll holds its request for as long as it runs, so those without their own share these. Headers
// and params are immutable, and the context is copied before any interceptor gets it.
const NO_HEADERS = /* @__PURE__ */ new HttpHeaders();
const NO_PARAMS = /* @__PURE__ */ new HttpParams();
const NO_CONTEXT = /* @__PURE__ */ new HttpContext();

/** Builds the request. It throws for a source without a URL, such as a promise, which answers once. */
export function toRequest<T>(source: PollSource<T>, method = 'GET'): HttpRequest<unknown> {
  const request = (typeof source === 'string' ? { url: source } : (source ?? {})) as PollRequest;
  const { url, headers = NO_HEADERS, params = NO_PARAMS, context = NO_CONTEXT } = request;
  if (typeof url !== 'string' || !url) {
    rejectOption(
      'source',
      'a URL, a request with a url or, for a poll, an Observable or a function',
      url ?? source,
    );
  }
  return new HttpRequest(request.method ?? method, url, request.body ?? null, {
    ...request,
    context,
    headers: headers instanceof HttpHeaders ? headers : new HttpHeaders(headers),
    params: params instanceof HttpParams ? params : new HttpParams({ fromObject: params }),
  });
}
