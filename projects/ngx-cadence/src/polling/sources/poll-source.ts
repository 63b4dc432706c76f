import { HttpContext, HttpHeaders, HttpParams, HttpRequest } from '@angular/common/http';
import type { ObservableInput } from 'rxjs';
import { rejectOption } from '../../options/check-option';

/** A request to poll. The fields mean what they do in `HttpClient`. */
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
}

/** What to poll: a URL to GET as JSON, a request, or a function that makes one attempt. */
export type PollSource<T> =
  string | PollRequest | ((context: { signal: AbortSignal }) => ObservableInput<T>);

/** Catches an Observable or a promise passed as a source, which could not be asked again. */
export function checkSource<T>(source: PollSource<T>): void {
  const url: unknown = typeof source === 'string' ? source : (source as PollRequest | null)?.url;
  if (typeof source !== 'function' && (typeof url !== 'string' || !url)) {
    rejectOption('source', 'a URL, a request with a url, or a function', url ?? source);
  }
}

export function toRequest(source: string | PollRequest, method = 'GET'): HttpRequest<unknown> {
  const request: PollRequest = typeof source === 'string' ? { url: source } : source;
  const { headers, params } = request;
  return new HttpRequest(request.method ?? method, request.url, request.body ?? null, {
    ...request,
    headers: headers instanceof HttpHeaders ? headers : new HttpHeaders(headers),
    params: params instanceof HttpParams ? params : new HttpParams({ fromObject: params }),
  });
}
