import type { HttpRequest } from '@angular/common/http';
import { map } from 'rxjs';
import { serverWait } from '../../http/server-wait';
import type { Source } from '../loop/source';
import { Freshness } from '../requests/freshness';
import type { HttpSender } from '../requests/http-sender';
import { identify } from '../requests/request-identity';

/** Sends the same request for each attempt. */
export function requestSource(request: HttpRequest<unknown>, http: HttpSender): Source {
  const freshness = new Freshness();
  return {
    ...identify(request),
    url: request.urlWithParams,
    keys: [request.url, request.urlWithParams],
    send: ({ first }) =>
      http.poll(request, first, freshness).pipe(
        map(({ body, headers, url }) => ({
          body,
          serverWait: serverWait(headers),
          url: url ?? undefined,
        })),
      ),
  };
}
