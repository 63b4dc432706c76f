import { type ApiError, requestError } from './api-error';
import { NO_PAGE, originOf, parseUrl, resolveUrl, withoutQuery } from './urls';

const HAS_HOST = /^([a-z][a-z\d+.-]*:|[/\\]{2})/i;

/** Matches what `viaRoot` has put before a path. */
const VIA_ROOT = /^.*\/\.\.\/\.(?=\/)/;

/** The request whose response held a link. An interceptor or a redirect may have changed its URL. */
interface LinkContext {
  /** The URL that `HttpClient` was given, without its query. */
  readonly written: string;
  /** Where that URL leads if nothing changes it. */
  readonly requestUrl: URL;
  /** Where the response came from. */
  readonly responseUrl: URL;
}

/**
 * The URL to give `HttpClient` for a link that a server sent. The app's interceptors will rewrite
 * it as they did `requested`, so it is spelled to arrive at the link after that. It names no host
 * but the app's own choice. A link to any other throws, since it would take credentials there.
 *
 * @param requested the URL that was asked for, as the app wrote it or as this function returned it
 * @param responded the URL of the response, which a redirect or an interceptor may have changed
 * @param redirected whether there was a redirect, which fetch tells and XHR does not
 */
export function followLink(
  link: string,
  requested: string,
  responded?: string | null,
  redirected?: boolean,
): string {
  const context: LinkContext = {
    written: withoutQuery(requested),
    requestUrl: resolveUrl(requested),
    responseUrl: resolveUrl(responded ?? requested),
  };
  const target = resolveLink(link, context);
  if (!target) {
    throw foreignLinkError(requested);
  }
  if (!mayOmitHost(link, target, context)) {
    if (originOf(target) !== originOf(context.requestUrl)) {
      throw foreignLinkError(requested);
    }
    return target.href;
  }

  const path = target.pathname + target.search;
  const wayToRoot = VIA_ROOT.exec(context.written)?.[0];
  if (wayToRoot) {
    return wayToRoot + path;
  }
  if (!responded || withoutQuery(responded) === context.written) {
    // Nothing has touched the URL, as with a spec's testing backend.
    return HAS_HOST.test(link) || HAS_HOST.test(path) ? target.href : path;
  }

  // What looks like an interceptor's base may be a redirect's, which the next request will lack.
  const mayBeRedirect = redirected ?? (HAS_HOST.test(responded) && isOnlyPathChanged(context));
  const base = addedBase(context);
  let spelling: string | undefined;
  if (base && path.startsWith(base) && (base === '/' || !mayBeRedirect)) {
    spelling = (context.written.startsWith('/') ? '/' : '') + path.slice(base.length);
  } else if (isFromBehindProxy(link, target, context) || isRedirectWithoutBase(context)) {
    spelling = path;
  }
  // A path that begins with two slashes would be read as a host.
  return spelling && !HAS_HOST.test(spelling) ? spelling : viaRoot(path, context);
}

function foreignLinkError(url: string): ApiError {
  return requestError('validation', 'got a link that does not lead to its own origin', { url });
}

/** If an interceptor has replaced the host that the app wrote, it will do so for the link too. */
function resolveLink(link: string, context: LinkContext): URL | undefined {
  const isHostReplaced = HAS_HOST.test(context.written) && originChange(context) === 'interceptor';
  return parseUrl(link, isHostReplaced ? context.requestUrl : context.responseUrl);
}

/** Whether a URL without a host, such as the app wrote, will reach the origin of the link. */
function mayOmitHost(link: string, target: URL, context: LinkContext): boolean {
  if (HAS_HOST.test(context.written) || originOf(target) !== originOf(context.responseUrl)) {
    return false;
  }
  return !HAS_HOST.test(link) || originChange(context) !== 'redirect';
}

/** What took the request to another origin. It was an interceptor if the resource kept its name. */
function originChange({
  requestUrl,
  responseUrl,
}: LinkContext): 'none' | 'interceptor' | 'redirect' {
  if (originOf(requestUrl) === originOf(responseUrl)) {
    return 'none';
  }
  return lastSegment(requestUrl) === lastSegment(responseUrl) ? 'interceptor' : 'redirect';
}

function isOnlyPathChanged(context: LinkContext): boolean {
  const { requestUrl, responseUrl } = context;
  return originChange(context) === 'none' && requestUrl.pathname !== responseUrl.pathname;
}

/** What stands before the app's path in that of the response: `/api/` for `/a` and `/api/a`. */
function addedBase({ written, responseUrl }: LinkContext): string | undefined {
  const writtenPath = withFinalSlash(new URL(written, NO_PAGE).pathname);
  const responsePath = withFinalSlash(responseUrl.pathname);
  return responsePath.endsWith(writtenPath)
    ? `${responsePath.slice(0, -writtenPath.length)}/`
    : undefined;
}

/** A server behind a proxy that strips the base does not know of it, and links as the app would. */
function isFromBehindProxy(link: string, target: URL, { responseUrl }: LinkContext): boolean {
  const isRootRelative = link.startsWith('/') && !HAS_HOST.test(link);
  return isRootRelative && firstSegment(target) !== firstSegment(responseUrl);
}

/** Whether a redirect led to another resource, whose path shows no sign of an interceptor's base. */
function isRedirectWithoutBase(context: LinkContext): boolean {
  const { requestUrl, responseUrl } = context;
  if (originChange(context) !== 'none' || lastSegment(requestUrl) === lastSegment(responseUrl)) {
    return false;
  }
  const first = firstSegment(responseUrl);
  return first === firstSegment(requestUrl) || first === lastSegment(responseUrl);
}

/**
 * Spells a path so that it arrives whatever an interceptor puts before it. Enough `..` segments lead
 * to the root, and too many of them do no harm.
 */
function viaRoot(path: string, { written, responseUrl }: LinkContext): string {
  const depth = (written + responseUrl.pathname).split('/').length;
  return `${written}${'/..'.repeat(depth)}/.${path}`;
}

function withFinalSlash(path: string): string {
  return path.endsWith('/') ? path : `${path}/`;
}

function firstSegment({ pathname }: URL): string {
  return pathname.split('/')[1];
}

function lastSegment({ pathname }: URL): string | undefined {
  return pathname.split('/').filter(Boolean).pop();
}
