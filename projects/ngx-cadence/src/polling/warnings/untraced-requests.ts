// Everything here is for dev mode. Call it only behind `ngDevMode`, which keeps it out of production.
import { HttpEvent, HttpRequest, HttpResponse } from '@angular/common/http';
import { inject, Injectable } from '@angular/core';
import { defer, finalize, Observable, tap } from 'rxjs';
import { DevWarnings } from '../../http/dev-warnings';
import { isCacheable } from '../../http/is-cacheable';
import { redactUrl } from '../../http/urls';
import type { AttemptContext, Reply, Source } from '../loop/source';
import { mayWorkerAnswer } from './response-warnings';

type Events = Observable<HttpEvent<unknown>>;

/** An attempt of a function or Observable source that is under way. */
interface OpenAttempt {
  /** While it waits for a request that was traced, any other request is someone else's. */
  tracedRequests: number;
  /** The untraced requests that a cache may have answered meanwhile: their bodies, by URL. */
  readonly suspects: Map<string, unknown>;
}

/**
 * Warns of a request that a source makes after an `await`, which `pollInterceptor` cannot trace. It
 * looks like any other request of the app, so it is known by beginning and ending within an attempt.
 * To rule out chance, its body must be the attempt's value, or it must happen in two attempts in a row.
 */
@Injectable({ providedIn: 'root' })
export class UntracedRequests {
  readonly #warnings = inject(DevWarnings);
  readonly #attempts = new Map<AttemptContext, OpenAttempt>();

  watchSource(source: Source): Source {
    let earlierUrls = new Set<string>();
    const send = (context: AttemptContext): Observable<Reply> =>
      defer(() => {
        const suspects = new Map<string, unknown>();
        const check = ({ body: value }: Reply): void => {
          for (const [url, body] of suspects) {
            if (earlierUrls.has(url) || (body !== null && body === value)) {
              this.#warn(url);
            }
          }
          earlierUrls = new Set(suspects.keys());
        };
        this.#attempts.set(context, { tracedRequests: 0, suspects });
        return source.send(context).pipe(
          tap(check),
          finalize(() => this.#attempts.delete(context)),
        );
      });
    return { ...source, send };
  }

  watchTraced(events: Events, context: AttemptContext): Events {
    const attempt = this.#attempts.get(context);
    if (!attempt) {
      return events;
    }
    attempt.tracedRequests++;
    return events.pipe(finalize(() => attempt.tracedRequests--));
  }

  watchUntraced(events: Events, request: HttpRequest<unknown>): Events {
    const waiting = [...this.#attempts.values()].filter(({ tracedRequests }) => !tracedRequests);
    if (!waiting.length || request.method !== 'GET') {
      return events;
    }
    return new Observable((subscriber) => {
      // A response that comes at once is from a cache in the app, such as `cacheInterceptor`.
      let isSynchronous = true;
      const record = (event: HttpEvent<unknown>): void => {
        if (event instanceof HttpResponse && (isSynchronous || mayBeCached(request, event))) {
          waiting.forEach(({ suspects }) => suspects.set(redactUrl(request.url), event.body));
        }
      };
      events.pipe(tap(record)).subscribe(subscriber);
      isSynchronous = false;
    });
  }

  #warn(url: string): void {
    this.#warnings.warn(
      `The request to ${url} seems to be a poll's, but pollInterceptor could not trace it, so a ` +
        'cache may answer it. That happens to a request that starts after an await. Start it in ' +
        'the pipe that the source returns, as in from(promise).pipe(switchMap(() => http.get(url))).',
    );
  }
}

function mayBeCached(request: HttpRequest<unknown>, response: HttpResponse<unknown>): boolean {
  const ownDirectives = `${request.cache} ${request.headers.get('Cache-Control')}`;
  const passesBrowser = /no-cache|no-store|reload|max-age=0/.test(ownDirectives);
  return (isCacheable(response.headers) && !passesBrowser) || mayWorkerAnswer(request);
}
