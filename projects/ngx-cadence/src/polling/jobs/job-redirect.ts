import { Answer, placeOf } from '../../http/read-link';
import { resolveUrl } from '../../http/urls';

/**
 * Whether a status URL has led to another resource. XHR does not tell of a redirect, and fetch tells
 * of one that only adds a slash or https, so this goes by the path that answered.
 *
 * @param from the reply that named `link`; without one, the last reply of the same status URL
 */
export function hasRedirected(
  { response }: Answer,
  from: Answer,
  link: string | undefined,
): boolean {
  const before = placeOf(from);
  const meant = pathOf(new URL(link ?? '', before));
  const found = response.url ? pathOf(resolveUrl(response.url)) : meant;
  const written = pathOf(resolveUrl(from.url));
  if (!link || written === pathOf(before)) {
    return (response.redirected ?? true) && found !== meant;
  }
  // An interceptor rewrites paths. If it leaves their ends alone, a new end is a redirect's.
  const keepsEnds = pathOf(before).endsWith(endOf(written, 1));
  return (response.redirected ?? keepsEnds) && !found.endsWith(endOf(meant, 2));
}

function pathOf({ pathname }: URL): string {
  return pathname.replace(/\/$/, '').toLowerCase();
}

function endOf(path: string, segments: number): string {
  return path.split('/').slice(-segments).join('/');
}
