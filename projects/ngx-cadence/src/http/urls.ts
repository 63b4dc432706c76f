/** Stands for the page's origin on a server, where there is no page. */
export const NO_PAGE = 'http://page.invalid';

/** Resolves a URL as the browser will. It throws a `TypeError` for one that cannot be read. */
export function resolveUrl(url: string): URL {
  return new URL(url, globalThis.document?.baseURI ?? NO_PAGE);
}

/** Does what `URL.parse` does, which some of the browsers that Angular supports lack. */
export function parseUrl(url: string, base?: URL): URL | undefined {
  try {
    return new URL(url, base);
  } catch {
    return undefined;
  }
}

/** `URL.origin` is "null" for every scheme that it does not know, such as a hybrid app's. */
export function originOf({ protocol, host }: URL | Location): string {
  return `${protocol}//${host}`;
}

/** Whether a URL is on the page's own origin. Call it only in a browser. */
export function isSameOrigin(url: string): boolean {
  return originOf(resolveUrl(url)) === originOf(location);
}

/** A URL as it was written, up to its query or fragment. */
export function withoutQuery(url: string): string {
  return url.replace(/[?#].*/s, '');
}

/** A URL that is fit for a message. Its query and its user name go, since they may hold a secret. */
export function redactUrl(url: string): string {
  return withoutQuery(url).replace(/\/\/[^/]*@/, '//');
}
