import type { HttpRequest } from '@angular/common/http';
import { map } from 'rxjs';
import { serverWait } from '../../http/server-wait';
import type { HttpSender } from '../requests/http-sender';
import { identify } from '../requests/request-identity';
import type { Source } from '../loop/source';

/** Sends the same request for each attempt. */
export function requestSource(request: HttpRequest<unknown>, http: HttpSender): Source {
  return {
    ...identify(request),
    url: request.urlWithParams,
    keys: [request.url, request.urlWithParams],
    send: ({ first }) =>
      http.poll(request, first).pipe(
        map(({ body, headers, url }) => ({
          body,
          serverWait: serverWait(headers),
          url: url ?? undefined,
        })),
      ),
  };
}
