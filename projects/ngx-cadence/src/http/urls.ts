import { requestError } from './api-error';

/** Stands for the page's origin on a server, where there is no page. */
const NO_PAGE = 'http://page.invalid';

const HAS_HOST = /^([a-z][a-z\d+.-]*:|[/\\]{2})/i;

/** Resolves a URL as the browser will. It throws a `TypeError` for one that cannot be read. */
export function resolveUrl(url: string): URL {
  return new URL(url, globalThis.document?.baseURI ?? NO_PAGE);
}

/** `URL.parse`, which some of the browsers that Angular supports lack. */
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

/**
 * The URL to request for a link that a server sent. A link to another origin is refused, since
 * the request would take the user's credentials there.
 *
 * @param requested the URL that was asked for, as the app wrote it
 * @param answered the URL of the reply, which a redirect or an interceptor may have changed
 */
export function followLink(link: string, requested: string, answered?: string | null): string {
  const own = resolveUrl(requested);
  const reply = resolveUrl(answered ?? requested);
  // On a server, only the reply tells which origin a relative URL went to.
  const base = originOf(reply) === originOf(own) || originOf(own) === NO_PAGE ? reply : own;
  const target = parseUrl(link, base);
  if (!target || originOf(target) !== originOf(base)) {
    throw requestError('validation', 'got a link that does not lead to its own origin', {
      url: requested,
    });
  }
  // A relative URL stays relative, for interceptors that put the API's host in front.
  const path = target.pathname + target.search;
  return [link, requested, path].some((url) => HAS_HOST.test(url)) ? target.href : path;
}
