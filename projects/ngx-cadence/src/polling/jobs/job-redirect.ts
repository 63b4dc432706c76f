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

/** The names of an object's fields. Any other body has none. */
export function fieldsOf(body: unknown): string[] {
  const isRecord = typeof body === 'object' && body !== null && !Array.isArray(body);
  return isRecord ? Object.keys(body) : [];
}

/** Whether there are `fields`, and all of them are among `others`. */
export function areAmong(fields: readonly string[], others: readonly string[]): boolean {
  const known = new Set(others);
  return fields.length > 0 && fields.every((field) => known.has(field));
}

/** A path without the differences that make no other resource: its case, and a final slash. */
function comparablePath({ pathname }: URL): string {
  return pathname.replace(/\/$/, '').toLowerCase();
}

function lastSegments(path: string, count: number): string {
  return path.split('/').slice(-count).join('/');
}
