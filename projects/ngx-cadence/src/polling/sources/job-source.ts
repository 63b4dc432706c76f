import { HttpRequest, HttpResponse } from '@angular/common/http';
import { AsyncSubject, map, Observable, of, Subscription, switchMap } from 'rxjs';
import { requestError } from '../../http/api-error';
import { serverWait } from '../../http/server-wait';
import { followLink } from '../../http/urls';
import type { Reply, Source } from './source';
import type { HttpSender } from './http-sender';

/** What the caller of a job has decided. */
export interface JobRules {
  /** Whether it can tell when a status is the last. */
  readonly hasUntil: boolean;
  /** Whether it gave `retry.count` or `retry.when`. */
  readonly hasOwnRetry: boolean;
}

/**
 * Follows the 202 convention: the first attempt starts the job, and the rest ask for its status.
 *
 * @param lifetime ends the start request when the subscriber leaves
 */
export function jobSource(
  start: HttpRequest<unknown>,
  { hasUntil }: JobRules,
  http: HttpSender,
  lifetime: Subscription,
): Source {
  let started: AsyncSubject<HttpResponse<unknown>> | undefined;
  let statusUrl: string | undefined;
  let linkHeader = 'Location';

  function startOnce(): Observable<HttpResponse<unknown>> {
    // The request outlives its attempt, so that a refresh neither aborts it nor sends it again.
    if (!started) {
      started = new AsyncSubject();
      lifetime.add(http.send(start.clone({ transferCache: false })).subscribe(started));
    }
    return started;
  }

  function readStart(response: HttpResponse<unknown>): Observable<Reply> {
    if (hasUntil && response.headers.has('Operation-Location')) {
      linkHeader = 'Operation-Location';
    }
    const reply = read(response, start.url);
    if (reply.last) {
      return of(reply);
    }
    if (!statusUrl) {
      const lack = 'got a 202 with no Location, nor an Operation-Location with `until`';
      throw requestError('validation', lack, { url: start.url, status: 202 });
    }
    return reply.serverWait ? of({ ...reply, empty: true }) : askStatus(statusUrl);
  }

  function askStatus(url: string): Observable<Reply> {
    const request = new HttpRequest('GET', url, {
      headers: start.headers.delete('Content-Type'),
      context: start.context,
      responseType: start.responseType,
      withCredentials: start.withCredentials,
    });
    return http.poll(request, false).pipe(map((response) => read(response, url)));
  }

  function read({ status, headers, body, url }: HttpResponse<unknown>, requested: string): Reply {
    const last = linkHeader === 'Location' && status !== 202;
    const link = !last && headers.get(linkHeader);
    if (link) {
      statusUrl = followLink(link, requested, url);
    }
    return { body, last, empty: !last && body === null, serverWait: serverWait(headers) };
  }

  return {
    url: start.url,
    keys: [start.url],
    job: { mayRetry: () => !!statusUrl },
    send: () => (statusUrl ? askStatus(statusUrl) : startOnce().pipe(switchMap(readStart))),
  };
}
