import { HttpRequest, HttpResponse } from '@angular/common/http';
import { catchError, filter, map, Observable } from 'rxjs';
import { serverWait } from '../../http/server-wait';
import type { AttemptContext, Reply, Source } from '../loop/source';
import { Freshness } from '../requests/freshness';
import type { HttpSender } from '../requests/http-sender';
import { portableRequestId, requestId } from '../requests/request-identity';

/** Sends the same request for each attempt. */
export class RequestSource implements Source {
  readonly id: string;
  readonly url: string;
  readonly keys: readonly string[];
  readonly #request: HttpRequest<unknown>;
  readonly #http: HttpSender;
  readonly #freshness = new Freshness();

  constructor(request: HttpRequest<unknown>, http: HttpSender) {
    this.id = requestId(request);
    this.url = request.urlWithParams;
    this.keys = [request.url, request.urlWithParams];
    this.#request = request;
    this.#http = http;
  }

  get portableId(): string {
    return portableRequestId(this.#request);
  }

  send(attempt: AttemptContext): Observable<Reply> {
    return this.#http.poll(this.#request, attempt, this.#freshness).pipe(
      filter((event) => event instanceof HttpResponse),
      map(toReply),
      catchError((error: unknown) => {
        throw this.#http.toApiError(error, this.url);
      }),
    );
  }
}

function toReply({ body, headers, url }: HttpResponse<unknown>): Reply {
  return { body, serverWait: serverWait(headers), url: url ?? undefined };
}
