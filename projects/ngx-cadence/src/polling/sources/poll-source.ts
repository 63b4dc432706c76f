import { HttpContext, HttpHeaders, HttpParams, HttpRequest } from '@angular/common/http';
import { from, map, Observable, ObservableInput } from 'rxjs';
import { serverWait } from '../../http/server-wait';
import { rejectOption } from '../../options/check-option';
import type { Feed, Reply } from './feed';
import type { HttpSender } from './http-sender';
import { identify } from './request-identity';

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

export function sourceFeed<T>(
  source: PollSource<T>,
  key: string | undefined,
  http: HttpSender,
): Feed {
  if (typeof source === 'function') {
    const id = key === undefined ? key : `function ${key}`;
    return { id, portableId: id, keys: [], send: () => callSource(source) };
  }
  const request = toRequest(source);
  return {
    ...identify(request),
    url: request.urlWithParams,
    keys: [request.url, request.urlWithParams],
    send: (first) =>
      http
        .poll(request, first)
        .pipe(map(({ body, headers }) => ({ body, serverWait: serverWait(headers) }))),
  };
}

/** The signal aborts only for an attempt that is dropped, not for one that was answered. */
function callSource<T>(
  source: (context: { signal: AbortSignal }) => ObservableInput<T>,
): Observable<Reply> {
  return new Observable<Reply>((subscriber) => {
    const controller = new AbortController();
    let answered = false;
    subscriber.add(() => answered || controller.abort());
    const replies = map((body: T): Reply => {
      answered = true;
      return { body };
    });
    return from(source({ signal: controller.signal }))
      .pipe(replies)
      .subscribe(subscriber);
  });
}
