import { HttpContext, HttpHeaders, HttpParams, HttpRequest } from '@angular/common/http';
import type { Observable, ObservableInput } from 'rxjs';
import { rejectOption } from '../../options/check-option';

/**
 * A request to poll. The fields mean what they do in `HttpClient`, and one that the app's Angular
 * lacks has no effect.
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
  /** Default: `'json'`. */
  responseType?: 'json' | 'text' | 'blob' | 'arraybuffer';
  withCredentials?: boolean;
  credentials?: RequestCredentials;
  /** A poll keeps `'no-store'`, `'reload'` and `'no-cache'`. Otherwise it picks a mode that is fresh. */
  cache?: RequestCache;
  /** Counts for the first request. No later one uses the transfer cache. */
  transferCache?: boolean | { includeHeaders?: string[] };
  timeout?: number;
  keepalive?: boolean;
  /** Default: `'low'` on the fetch backend, except for the start of a job. XHR has no priority. */
  priority?: 'auto' | 'high' | 'low';
  mode?: RequestMode;
  /** Under `'manual'` a redirect, as to a sign-in page, ends the poll with an error that says so. */
  redirect?: RequestRedirect;
  referrer?: string;
  referrerPolicy?: ReferrerPolicy;
  integrity?: string;
  reportProgress?: boolean;
  reportDownloadProgress?: boolean;
  reportUploadProgress?: boolean;
}

/**
 * What to poll: a URL to GET as JSON, a request, an Observable that is subscribed once for each
 * attempt, or a function that makes one attempt. `previous` is the last good body.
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
