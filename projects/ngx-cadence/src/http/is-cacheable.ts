import type { HttpHeaders } from '@angular/common/http';
import { readHeader } from './read-header';

const DAY = 86_400_000;

/**
 * Whether a browser may give a response again without asking the server (RFC 9111, section 4.2).
 * CORS lets every origin read the headers that say so.
 */
export function isCacheable(headers: HttpHeaders): boolean {
  const cacheControl = readHeader(headers, 'cache-control');
  if (/no-(store|cache(?!=))/i.test(cacheControl)) {
    return false;
  }
  if (/(max-age|stale-while-revalidate)="?0*[1-9]/i.test(cacheControl)) {
    return true;
  }
  if (/max-age="?0/i.test(cacheControl)) {
    return false;
  }
  const expires = readHeader(headers, 'expires');
  if (expires) {
    // `Expires` is by the server's clock. Where CORS hides `Date`, that clock may be behind ours.
    const serverNow = Date.parse(readHeader(headers, 'date')) || Date.now() - DAY;
    return Date.parse(expires) > serverNow;
  }
  // With no lifetime at all, a browser guesses one from the resource's age.
  return !!readHeader(headers, 'last-modified');
}
