import { HttpParams, HttpRequest, HttpResponse, HttpResponseBase } from '@angular/common/http';
import { AsyncSubject, catchError, map, Observable, of, Subscription, switchMap } from 'rxjs';
import { ApiError, requestError } from '../../http/api-error';
import { Answer, readLink, urlOfLink } from '../../http/read-link';
import { serverWait } from '../../http/server-wait';
import type { PollOptions } from '../poll-options';
import type { HttpSender } from '../requests/http-sender';
import { hasRedirected } from './job-redirect';
import { jobStep, mayBeResult } from './job-step';
import type { Reply, Source } from '../loop/source';

/** Headers about the start's body, conditions or method, which a status request must not repeat. */
const OF_START = /^(if-|content-|repeatability-|range$|prefer$)|idempotency|digest$|http-method/i;

/**
 * Follows the 202 convention: the first attempt starts the job, and the rest ask for its status.
 *
 * @param options as the caller gave them, before the built-in defaults
 * @param lifetime ends the start request when the subscriber leaves
 */
export function jobSource<T>(
  start: HttpRequest<unknown>,
  { until, parse, retry }: PollOptions<T>,
  http: HttpSender,
  lifetime: Subscription,
): Source {
  let started: AsyncSubject<Answer> | undefined;
  /** The reply that named `link`. Once the link has answered, that answer, and no link. */
  let from: Answer | undefined;
  let link: string | undefined;
  let monitored = false;
  let strikes = 0;

  function linkOf(response: HttpResponseBase): string | undefined {
    const location = response.headers.get('Location');
    // Without a 202, a status's `Location` names the result.
    const next = !from || (response.status === 202 && !(monitored && until)) ? location : null;
    return (until && (monitored || !from) && monitorOf(response)) || next || undefined;
  }

  function receive(url: string, sent: Observable<HttpResponse<unknown>>): Observable<Answer> {
    return sent.pipe(
      catchError((error: unknown) => {
        // A body such as "Accepted" does no harm where it cannot be the result.
        const { kind, status, cause } = ApiError.from(error);
        if (
          kind === 'parse' &&
          cause instanceof HttpResponseBase &&
          (status === 202 || (!from && until && linkOf(cause)))
        ) {
          return of(new HttpResponse({ ...cause, url: cause.url ?? undefined, body: null }));
        }
        throw error;
      }),
      map((response) => ({ url, response })),
    );
  }

  function startOnce(): Observable<Reply> {
    // The request outlives its attempt, so that a refresh neither aborts it nor sends it again.
    if (!started) {
      started = new AsyncSubject();
      const sent = http.send(start.clone({ transferCache: false }));
      lifetime.add(receive(start.url, sent).subscribe(started));
    }
    return started.pipe(
      map(read),
      switchMap((reply) => (reply.empty && !reply.serverWait ? send() : of(reply))),
    );
  }

  function get(url: string): Observable<Answer> {
    const headers = start.headers
      .keys()
      .reduce((kept, name) => (OF_START.test(name) ? kept.delete(name) : kept), start.headers);
    const update = { method: 'GET', url, headers, body: null, params: new HttpParams() };
    return receive(url, http.poll(start.clone(update), false));
  }

  function send(): Observable<Reply> {
    if (!from) {
      return startOnce();
    }
    return (link ? readLink(link, from, get) : get(from.url)).pipe(map(read));
  }

  function endsEmpty(): boolean {
    try {
      return !!until?.((parse ? parse(null) : null) as T);
    } catch {
      // These were written for a status, so an empty body is not the end that they look for.
      return false;
    }
  }

  function read(answer: Answer): Reply {
    const { status, headers, body } = answer.response;
    const accepted = status === 202;
    const next = linkOf(answer.response);
    const redirected = !!from && hasRedirected(answer, from, link);
    monitored ||= !from && !!monitorOf(answer.response);
    const step = jobStep({
      isStart: !from,
      accepted,
      monitored,
      hasLink: !!next,
      hasBody: body !== null && body !== '',
      redirected,
      hasUntil: !!until,
      endsEmpty,
    });
    if (step === 'lost') {
      throw lost(status);
    }
    if (next && accepted) {
      // A link that will be refused fails the job now. Any other reply may yet satisfy `until`.
      urlOfLink(next, answer);
    }
    if (next || (from && !redirected)) {
      from = answer;
      link = next;
    }
    return {
      body,
      empty: step === 'wait',
      last: step === 'result' || step === 'verdict',
      unfinished: step === 'verdict' ? lost(status) : undefined,
      serverWait: serverWait(headers),
    };
  }

  function lost(status: number): ApiError {
    const happened = monitored
      ? 'got an Operation-Location, which needs `until`'
      : 'got no result, and no Location or other link that CORS exposes. ' +
        'For an id in the body, use `poll` with `until`';
    return requestError('validation', happened, { url: start.url, status });
  }

  function mayRetry({ kind, status, cause, attempts }: ApiError): boolean {
    // An interceptor's own error class often keeps the status.
    const code = kind === 'unknown' ? (cause as { status?: number })?.status : (status ?? 0);
    strikes = mayBeResult(code) ? Math.min(strikes + 1, attempts) : 0;
    const hasOwnRetry = (retry?.count ?? retry?.when) !== undefined;
    return !!from && kind !== 'validation' && (hasOwnRetry || strikes < 3);
  }

  return { url: start.url, keys: [start.url], job: { mayRetry }, send };
}

function monitorOf({ headers }: HttpResponseBase): string | null {
  return headers.get('Operation-Location') ?? headers.get('Azure-AsyncOperation');
}
