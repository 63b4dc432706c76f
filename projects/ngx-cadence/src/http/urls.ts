import { requestError } from './api-error';

/** Stands for the page's origin on a server, where there is no page. */
const NO_PAGE = 'http://page.invalid';

const HAS_HOST = /^([a-z][a-z\d+.-]*:|[/\\]{2})/i;

/** What `fromRoot` put before a path. */
const CLIMB = /^.*\/\.\.\/\.(?=\/)/;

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
 * The URL to give `HttpClient` for a link that a server sent. The app's interceptors will rewrite
 * it as they did `requested`, so it is spelled to arrive at the link after that. It names no host
 * but the app's own choice, and a link elsewhere is refused, since it would take credentials there.
 *
 * @param requested the URL that was asked for, as the app wrote it or as this function returned it
 * @param answered the URL of the reply, which a redirect or an interceptor may have changed
 * @param redirected whether there was a redirect, which fetch tells and XHR does not
 */
export function followLink(
  link: string,
  requested: string,
  answered?: string | null,
  redirected?: boolean,
): string {
  const own = resolveUrl(requested);
  const reply = resolveUrl(answered ?? requested);
  const home = originOf(own);
  const atHome = originOf(reply) === home;
  const isWhole = HAS_HOST.test(requested);
  // Another origin is an interceptor's choice if the resource kept its name, or else a redirect's.
  const sameName = nameOf(own) === nameOf(reply);
  const target = parseUrl(link, isWhole && !atHome && sameName ? own : reply);
  const staysThere = !isWhole && (atHome || sameName || !HAS_HOST.test(link));
  if (!target || !(staysThere && originOf(target) === originOf(reply))) {
    if (target && originOf(target) === home) {
      return target.href;
    }
    throw requestError('validation', 'got a link that does not lead to its own origin', {
      url: requested,
    });
  }

  const [written] = requested.split(/[?#]/);
  const path = target.pathname + target.search;
  // An interceptor's base path can be left only by `..`, and too many of those do no harm.
  const depth = (written + reply.pathname).split('/').length;
  const fromRoot = (CLIMB.exec(written)?.[0] ?? `${written}${'/..'.repeat(depth)}/.`) + path;
  if (CLIMB.test(written)) {
    return fromRoot;
  }
  if (!answered || answered.split(/[?#]/)[0] === written) {
    return HAS_HOST.test(link) || HAS_HOST.test(path) ? target.href : path;
  }

  const base = baseOf(written, reply);
  // What looks like an interceptor's base may be a redirect's, which the next request will lack.
  const inDoubt =
    redirected ?? (atHome && own.pathname !== reply.pathname && HAS_HOST.test(answered));
  let url = fromRoot;
  if (base !== undefined && path.startsWith(base) && (!inDoubt || base === '/')) {
    url = path.slice(base.length - Number(written[0] === '/'));
  } else if (
    // A server behind a proxy that strips the base does not know of it, and links as the app would.
    (link[0] === '/' && !HAS_HOST.test(link) && topOf(target) !== topOf(reply)) ||
    // A redirect that shows no sign of a base.
    (atHome && !sameName && (topOf(own) === topOf(reply) || topOf(reply) === nameOf(reply)))
  ) {
    url = path;
  }
  return HAS_HOST.test(url) ? fromRoot : url;
}

/** What stands before the path that the app wrote in the reply's, up to and with its last slash. */
function baseOf(written: string, { pathname }: URL): string | undefined {
  const tail = new URL(written, NO_PAGE).pathname.replace(/\/?$/, '/');
  const path = pathname.replace(/\/?$/, '/');
  return path.endsWith(tail) ? path.slice(0, path.length - tail.length + 1) : undefined;
}

function topOf({ pathname }: URL): string {
  return pathname.split('/')[1];
}

function nameOf({ pathname }: URL): string | undefined {
  return pathname.split('/').filter(Boolean).pop();
}
