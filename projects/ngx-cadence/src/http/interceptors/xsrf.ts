import type { HttpRequest, HttpXsrfTokenExtractor } from '@angular/common/http';

const DEFAULT_HEADER = 'X-XSRF-TOKEN';

/**
 * Returns a function that gives `request` with the XSRF cookie as it is then. Angular copies the
 * cookie to a header before any of the app's interceptors run, so a replay would otherwise have the
 * value from before the refresh.
 */
export function withCurrentXsrf(
  request: HttpRequest<unknown>,
  cookie: HttpXsrfTokenExtractor | null,
  isSameOrigin: boolean,
): () => HttpRequest<unknown> {
  const { headers, method } = request;
  // Before version 22, Angular gives a QUERY the header too.
  if (!cookie || method === 'GET' || method === 'HEAD') {
    return () => request;
  }
  const originalToken = cookie.getToken();
  // Angular keeps the header's name to itself. Its value gives it away, if there was a cookie.
  let names: string[] = [];
  if (originalToken) {
    names = headers.keys().filter((name) => headers.get(name) === originalToken);
  } else if (isSameOrigin && !headers.has(DEFAULT_HEADER)) {
    names = [DEFAULT_HEADER];
  }

  return () => {
    const token = cookie.getToken();
    if (token === originalToken) {
      return request;
    }
    let renewed = headers;
    for (const name of names) {
      renewed = token ? renewed.set(name, token) : renewed.delete(name);
    }
    return request.clone({ headers: renewed });
  };
}
