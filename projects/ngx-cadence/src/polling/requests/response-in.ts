import { HttpResponse, HttpResponseBase } from '@angular/common/http';
import { isCacheable } from '../../http/is-cacheable';
import { findResponse } from '../../http/wrapped-errors';

/** The response that an event or an error of `HttpClient` holds, if a server or a cache gave one. */
export function responseIn(result: unknown): HttpResponseBase | undefined {
  if (result instanceof HttpResponse) {
    return result;
  }
  const response = findResponse(result);
  // A request that got no response has status 0, or a bare 504 that Angular's service worker made up.
  const mayBeMadeUp = response?.status === 504 && !isCacheable(response.headers);
  return response?.status && !mayBeMadeUp ? response : undefined;
}
