import { HttpParams, HttpRequest, HttpResponse, HttpResponseBase } from '@angular/common/http';
import { AsyncSubject, catchError, map, Observable, of, Subscription, switchMap } from 'rxjs';
import { ApiError } from '../../http/api-error';
import { HttpExchange, readLink } from '../../http/read-link';
import type { AttemptContext, Job, Reply, Source } from '../loop/source';
import type { PollOptions } from '../poll-options';
import { Freshness } from '../requests/freshness';
import type { HttpSender } from '../requests/http-sender';
import { JobProgress } from './job-progress';
import { JobRetry } from './job-retry';

/** Headers about the start's body, conditions or method, which a status request must not repeat. */
const START_ONLY_HEADER =
  /^(if-|content-|repeatability-|range$|prefer$)|idempotency|digest$|http-method/i;

/**
 * Follows the 202 convention: the first attempt starts the job, and the rest ask for its status.
 *
 * @param options as the caller gave them, before the built-in defaults
 * @param lifetime ends the start request when the subscriber leaves
 */
export function jobSource<T>(
  start: HttpRequest<unknown>,
  options: PollOptions<T>,
  http: HttpSender,
  lifetime: Subscription,
): Source {
  const progress = new JobProgress(start.url, options);
  const retry = new JobRetry(options.retry);
  const requests = new JobRequests(start, progress, http, lifetime);
  const job: Job = {
    // A failed start is never sent again, since it may have started the job all the same.
    mayRetry: (error) => !!progress.statusLocation && retry.recordFailure(error),
  };
  return { url: start.url, keys: [start.url], job, send: (attempt) => requests.send(attempt) };
}

/** Sends the start of one job once, and then its status requests. */
class JobRequests<T> {
  readonly #freshness = new Freshness();
  #startExchange: AsyncSubject<HttpExchange> | undefined;

  constructor(
    private readonly start: HttpRequest<unknown>,
    private readonly progress: JobProgress<T>,
    private readonly http: HttpSender,
    private readonly lifetime: Subscription,
  ) {}

  send(attempt: AttemptContext): Observable<Reply> {
    const read = map((exchange: HttpExchange) => this.progress.read(exchange));
    const location = this.progress.statusLocation;
    if (!location) {
      // If the start gives nothing to emit and asks for no wait, the first status follows at once.
      return this.#startOnce().pipe(
        read,
        switchMap((reply) => (reply.empty && !reply.serverWait ? this.send(attempt) : of(reply))),
      );
    }
    const { from, link } = location;
    const get = (url: string): Observable<HttpExchange> => this.#getStatus(url);
    return (link ? readLink(link, from, get) : get(from.url)).pipe(read);
  }

  /** The request outlives its attempt, so that a refresh neither aborts it nor sends it again. */
  #startOnce(): Observable<HttpExchange> {
    if (!this.#startExchange) {
      this.#startExchange = new AsyncSubject();
      const response = this.http.send(this.start.clone({ transferCache: false }));
      this.lifetime.add(this.#toExchange(this.start.url, response).subscribe(this.#startExchange));
    }
    return this.#startExchange;
  }

  #getStatus(url: string): Observable<HttpExchange> {
    const request = statusRequest(this.start, url);
    return this.#toExchange(url, this.http.poll(request, false, this.#freshness));
  }

  #toExchange(url: string, response: Observable<HttpResponse<unknown>>): Observable<HttpExchange> {
    return response.pipe(
      catchError((error: unknown) => {
        const { kind, cause } = ApiError.from(error);
        const isUnreadable = kind === 'parse' && cause instanceof HttpResponseBase;
        if (isUnreadable && this.progress.mayIgnoreBody(cause)) {
          return of(new HttpResponse({ ...cause, url: cause.url ?? undefined, body: null }));
        }
        throw error;
      }),
      map((received) => ({ url, response: received })),
    );
  }
}

/** A GET with the start's context and options, and with those of its headers that still apply. */
function statusRequest(start: HttpRequest<unknown>, url: string): HttpRequest<unknown> {
  let { headers } = start;
  for (const name of start.headers.keys()) {
    if (START_ONLY_HEADER.test(name)) {
      headers = headers.delete(name);
    }
  }
  return start.clone({ method: 'GET', url, headers, body: null, params: new HttpParams() });
}
