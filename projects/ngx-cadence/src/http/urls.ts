import { requestError } from './api-error';

/** Stands for the page's origin on a server, where there is no page. */
const NO_PAGE = 'http://page.invalid';

const HAS_HOST = /^([a-z][a-z\d+.-]*:|[/\\]{2})/i;

/** How `followLink` reaches the root from under a base that it does not know. */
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
  const isWhole = HAS_HOST.test(requested);
  // Another origin is an interceptor's choice if the resource kept its name, or else a redirect's.
  const atHome = originOf(reply) === originOf(own);
  const sameName = nameOf(own) === nameOf(reply);
  const target = parseUrl(link, isWhole && !atHome && sameName ? own : reply);
  const origin = target && originOf(target);
  const hasHost = HAS_HOST.test(link);
  if (!target || isWhole || origin !== originOf(reply) || (hasHost && !atHome && !sameName)) {
    if (target && origin === originOf(own)) {
      return target.href;
    }
    throw requestError('validation', 'got a link that does not lead to its own origin', {
      url: requested,
    });
  }

  const [written] = requested.split(/[?#]/);
  const path = target.pathname + target.search;
  const climb = CLIMB.exec(written)?.[0];
  if (climb) {
    return climb + path;
  }
  if (!answered || answered.split(/[?#]/)[0] === written) {
    // Nothing has touched the URL, as with a spec's testing backend.
    return hasHost || HAS_HOST.test(path) ? target.href : path;
  }

  const base = baseOf(written, reply);
  // What looks like an interceptor's base may be a redirect's, which the next request will lack.
  const inDoubt =
    base !== '/' &&
    (redirected ?? (atHome && own.pathname !== reply.pathname && HAS_HOST.test(answered)));
  // A server behind a proxy that strips the base does not know of it, and links as the app would.
  const lacksBase = link[0] === '/' && !hasHost && topOf(target) !== topOf(reply);
  const isPlainRedirect =
    atHome && !sameName && (topOf(reply) === topOf(own) || topOf(reply) === nameOf(reply));
  const plain =
    base && !inDoubt && path.startsWith(base)
      ? path.slice(base.length - Number(written[0] === '/'))
      : (lacksBase || isPlainRedirect) && path;
  // `..` leads to the root whatever was put in front, and too many of them do no harm.
  const depth = (written + reply.pathname).split('/').length;
  return plain && !HAS_HOST.test(plain) ? plain : `${written}${'/..'.repeat(depth)}/.${path}`;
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
