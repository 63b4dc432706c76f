import {
  HttpEvent,
  HttpParams,
  HttpRequest,
  HttpResponse,
  HttpResponseBase,
} from '@angular/common/http';
import {
  AsyncSubject,
  catchError,
  filter,
  map,
  Observable,
  of,
  Subscription,
  switchMap,
} from 'rxjs';
import { HttpExchange, readLink } from '../../http/read-link';
import type { AttemptContext, Job, Reply, Source } from '../loop/source';
import type { PollOptions } from '../poll-options';
import { Freshness } from '../requests/freshness';
import type { HttpSender } from '../requests/http-sender';
import { JobProgress } from './job-progress';
import { JobRetry } from './job-retry';
import { StartTimeout } from './start-timeout';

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
  const progress = new JobProgress(start.url, options, http.injector);
  const retry = new JobRetry(options.retry);
  const requests = new JobRequests(start, progress, http, lifetime, !!options.initialDelay);
  const job: Job = {
    get awaitsFirstStatus(): boolean {
      return !!progress.statusLocation && !requests.hasAskedForStatus;
    },
    // A failed start is never sent again, since it may have started the job all the same.
    mayRetry: (error) => !!progress.statusLocation && retry.recordFailure(error),
  };
  return { url: start.url, keys: [start.url], job, send: (attempt) => requests.send(attempt) };
}

/** Sends the start of one job once, and then its status requests. */
class JobRequests<T> {
  readonly #start: HttpRequest<unknown>;
  readonly #progress: JobProgress<T>;
  readonly #http: HttpSender;
  readonly #lifetime: Subscription;
  readonly #hasInitialDelay: boolean;
  readonly #freshness = new Freshness();
  readonly #startTimeout = new StartTimeout();
  #startExchange: AsyncSubject<HttpExchange> | undefined;
  #hasAskedForStatus = false;

  constructor(
    start: HttpRequest<unknown>,
    progress: JobProgress<T>,
    http: HttpSender,
    lifetime: Subscription,
    hasInitialDelay: boolean,
  ) {
    this.#start = start;
    this.#progress = progress;
    this.#http = http;
    this.#lifetime = lifetime;
    this.#hasInitialDelay = hasInitialDelay;
  }

  get hasAskedForStatus(): boolean {
    return this.#hasAskedForStatus;
  }

  send(attempt: AttemptContext): Observable<Reply> {
    const read = map((exchange: HttpExchange) => this.#progress.read(exchange));
    const location = this.#progress.statusLocation;
    if (!location) {
      // If the start gives nothing to emit and nobody asks for a wait, the first status follows at once.
      const goesOn = (reply: Reply): boolean =>
        !!reply.empty && !reply.serverWait && !this.#hasInitialDelay;
      return this.#startOnce(attempt).pipe(
        read,
        switchMap((reply) => (goesOn(reply) ? this.send(attempt) : of(reply))),
      );
    }
    this.#hasAskedForStatus = true;
    const { from, link } = location;
    const get = (url: string): Observable<HttpExchange> => this.#getStatus(url, attempt);
    return (link ? readLink(link, from, get) : get(from.url)).pipe(read);
  }

  /** The request outlives its attempt, so that a refresh neither aborts it nor sends it again. */
  #startOnce(attempt: AttemptContext): Observable<HttpExchange> {
    this.#startTimeout.follow(attempt);
    if (!this.#startExchange) {
      this.#startExchange = new AsyncSubject();
      const events = this.#http.startJob(this.#start, this.#startTimeout, this.#freshness);
      this.#lifetime.add(this.#toExchange(this.#start.url, events).subscribe(this.#startExchange));
    }
    return this.#startExchange;
  }

  #getStatus(url: string, attempt: AttemptContext): Observable<HttpExchange> {
    const request = statusRequest(this.#start, url);
    // No cache may answer a status request, even in the attempt that started the job.
    const laterAttempt = { mayUseCaches: false, suspendTimeout: () => attempt.suspendTimeout() };
    return this.#toExchange(url, this.#http.poll(request, laterAttempt, this.#freshness));
  }

  #toExchange(url: string, events: Observable<HttpEvent<unknown>>): Observable<HttpExchange> {
    return events.pipe(
      filter((event) => event instanceof HttpResponse),
      catchError((thrown: unknown) => {
        const error = this.#http.toApiError(thrown, url);
        const reply = error.response ?? error.cause;
        const isUnreadable = error.kind === 'parse' && reply instanceof HttpResponseBase;
        if (isUnreadable && this.#progress.mayIgnoreBody(reply)) {
          return of(new HttpResponse({ ...reply, url: reply.url ?? undefined, body: null }));
        }
        throw error;
      }),
      map((response) => ({ url, response })),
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
