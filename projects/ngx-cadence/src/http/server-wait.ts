import type { HttpHeaders } from '@angular/common/http';
import { now } from '../time/timer';

/** A wrong or hostile header must not stop a client for good. */
const LONGEST_WAIT = 3_600_000;

/** The three forms of RFC 9110, section 5.6.7. `Date.parse` alone takes `1.5` for a date. */
const HTTP_DATE =
  /^[a-z]{3}(?:[a-z]*, \d\d?[ -][a-z]{3}[ -]\d{2,4} \d\d:\d\d:\d\d GMT| [a-z]{3} +\d\d? \d\d:\d\d:\d\d \d{4})$/i;

/** The ms that a reply asks its client to wait: the longest of its hints, or 0 without any. */
export function serverWait(headers: HttpHeaders): number {
  const read = (name: string): string => readHeader(headers, name);
  // The server's own clock, where it can be read, is the one that its dates refer to.
  const serverNow = parseDate(read('date')) || now();
  const retryAfter = read('retry-after');

  const waits = [
    /^\d+$/.test(retryAfter) ? parseSeconds(retryAfter) : parseDate(retryAfter) - serverNow,
    parseSeconds(read('x-poll-interval')),
    isLimitSpent(headers) ? untilReset(parseSeconds(read('x-ratelimit-reset')), serverNow) : 0,
  ];
  return Math.min(Math.max(0, ...waits.filter((wait) => wait > 0)), LONGEST_WAIT);
}

/** Whether the server says that the client has used up its requests. */
export function isLimitSpent(headers: HttpHeaders): boolean {
  return parseFloat(readHeader(headers, 'x-ratelimit-remaining')) === 0;
}

/**
 * A header's value by its name in lower case, or `''`. It asks only for a header that is there,
 * since the transfer cache warns of each one that it has dropped (NG02802).
 */
export function readHeader(headers: HttpHeaders, name: string): string {
  const key = headers.keys().find((key) => key.toLowerCase() === name);
  // A number that both a server and its proxy have set comes as a list.
  return key
    ? headers
        .get(key)!
        .trim()
        .replace(/^([\d.]+),.*/, '$1')
    : '';
}

/** The header has no standard: servers send a delay in seconds, or a Unix time in seconds or ms. */
function untilReset(ms: number, serverNow: number): number {
  if (ms < 1e12) {
    return ms;
  }
  return (ms < 1e15 ? ms : ms / 1000) - serverNow;
}

function parseSeconds(text: string): number {
  return /^\d+(\.\d+)?$/.test(text) ? Number(text) * 1000 : NaN;
}

function parseDate(text: string): number {
  // The oldest form names no zone, and would be read as local time.
  return HTTP_DATE.test(text)
    ? Date.parse(text.replace(/-/g, ' ').replace(/( GMT)?$/i, ' GMT'))
    : NaN;
}
