import { HttpExchange, responseUrlOf } from '../../http/read-link';
import { resolveUrl } from '../../http/urls';

/**
 * Whether a status URL has led to another resource. XHR does not tell of a redirect, and fetch tells
 * of one that only adds a slash or https, so this goes by the path that responded.
 *
 * @param previous the exchange that named `link`; without a link, the last one of the same status URL
 */
export function hasRedirected(
  { response }: HttpExchange,
  previous: HttpExchange,
  link: string | undefined,
): boolean {
  const previousUrl = responseUrlOf(previous);
  const expectedPath = comparablePath(new URL(link ?? '', previousUrl));
  const actualPath = response.url ? comparablePath(resolveUrl(response.url)) : expectedPath;
  const writtenPath = comparablePath(resolveUrl(previous.url));
  if (!link || writtenPath === comparablePath(previousUrl)) {
    return response.redirected !== false && actualPath !== expectedPath;
  }
  // An interceptor rewrites paths. If it leaves their ends alone, a new end shows a redirect.
  const keepsEnds = comparablePath(previousUrl).endsWith(lastSegments(writtenPath, 1));
  const mayBeRedirect = response.redirected ?? keepsEnds;
  return mayBeRedirect && !actualPath.endsWith(lastSegments(expectedPath, 2));
}

/** The names of an object's fields, as one text to compare. It is empty for any other body. */
export function fieldsOf(body: unknown): string {
  const isRecord = typeof body === 'object' && body !== null && !Array.isArray(body);
  return isRecord ? Object.keys(body).sort().join() : '';
}

/** A path without the differences that make no other resource: its case, and a final slash. */
function comparablePath({ pathname }: URL): string {
  return pathname.replace(/\/$/, '').toLowerCase();
}

function lastSegments(path: string, count: number): string {
  return path.split('/').slice(-count).join('/');
}
