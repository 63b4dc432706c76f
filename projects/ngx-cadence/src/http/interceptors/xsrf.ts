import type { HttpRequest, HttpXsrfTokenExtractor } from '@angular/common/http';

const DEFAULT_HEADER = 'X-XSRF-TOKEN';

/**
 * Gives `request` with the XSRF cookie as it is at each call. Angular copies the cookie to a header
 * before any of the app's interceptors run, so a replay would have the one from before the refresh.
 */
export function followXsrf(
  request: HttpRequest<unknown>,
  cookie: HttpXsrfTokenExtractor | null,
  isOwnOrigin: boolean,
): () => HttpRequest<unknown> {
  const { headers, method } = request;
  // Before version 22, Angular gives a QUERY the header too.
  if (!cookie || method === 'GET' || method === 'HEAD') {
    return () => request;
  }
  const first = cookie.getToken();
  // Angular keeps the header's name to itself. Its value gives it away, if there was a cookie.
  const names = first
    ? headers.keys().filter((name) => headers.get(name) === first)
    : [DEFAULT_HEADER].filter((name) => isOwnOrigin && !headers.has(name));

  return () => {
    const token = cookie.getToken();
    return token === first
      ? request
      : request.clone({
          headers: names.reduce(
            (renewed, name) => (token ? renewed.set(name, token) : renewed.delete(name)),
            headers,
          ),
        });
  };
}
