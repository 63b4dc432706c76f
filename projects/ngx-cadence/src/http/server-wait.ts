import type { HttpHeaders } from '@angular/common/http';
import { now } from '../time/timer';
import { readHeader } from './read-header';

/** A wrong or hostile header must not stop a client for good. */
const LONGEST_WAIT = 3_600_000;

/** `Date.parse` takes almost anything for a date, so only these forms are given to it. */
const ISO_DATE = /^\d{4}-\d\d-\d\dT[\d:.]+(Z|[+-][\d:]+)?$/;
/** The three forms of RFC 9110, section 5.6.7. */
const HTTP_DATE =
  /^[a-z]{3}(?:[a-z]*, \d\d?[ -][a-z]{3}[ -]\d{2,4} \d\d:\d\d:\d\d GMT| [a-z]{3} +\d\d? \d\d:\d\d:\d\d \d{4})$/i;

/** Each of these headers has a twin that ends in `-reset`. */
const REMAINING_HEADERS = [
  'ratelimit-remaining',
  'x-ratelimit-remaining',
  'x-rate-limit-remaining',
];

/** The ms that a reply asks its client to wait: the longest of its hints, or 0 without any. */
export function serverWait(headers: HttpHeaders): number {
  const retryAfter = readHeader(headers, 'retry-after');
  const pollInterval = readHeader(headers, 'x-poll-interval');
  const resets = resetsOfSpentLimits(headers);
  if (!retryAfter && !pollInterval && !resets.length) {
    return 0;
  }
  // The server's own clock, where it can be read, is the one that its dates refer to.
  const serverNow = parseDate(readHeader(headers, 'date')) || now();
  const waits = [
    parseSeconds(retryAfter) || parseDate(retryAfter) - serverNow,
    parseSeconds(pollInterval),
    ...resets.map((reset) => untilReset(reset, serverNow)),
  ];
  return Math.min(Math.max(0, ...waits.filter((wait) => wait > 0)), LONGEST_WAIT);
}

/** Whether the server says that the client has used up its requests. */
export function isLimitSpent(headers: HttpHeaders): boolean {
  return resetsOfSpentLimits(headers).length > 0;
}

/** For each rate limit of which nothing remains, when it resets as the server wrote it, or `''`. */
function resetsOfSpentLimits(headers: HttpHeaders): string[] {
  const resets: string[] = [];
  for (const name of REMAINING_HEADERS) {
    if (parseFloat(readHeader(headers, name)) === 0) {
      resets.push(readHeader(headers, name.replace('remaining', 'reset')));
    }
  }
  // The IETF's drafts list limits as `"hour";r=0;t=3`. Earlier ones had `remaining=0, reset=3`.
  const rateLimit = readHeader(headers, 'ratelimit');
  for (const limit of rateLimit.includes(';') ? rateLimit.split(',') : [rateLimit]) {
    if (/\b(r|remaining)=0(?![\d.])/.test(limit)) {
      resets.push(/\b(?:t|reset)=([\d.]+)/.exec(limit)?.[1] ?? '');
    }
  }
  return resets;
}

/** Servers send a reset as a date, a delay in seconds, or a Unix time in seconds or in ms. */
function untilReset(reset: string, serverNow: number): number {
  const ms = parseSeconds(reset);
  if (ms < 1e12) {
    return ms;
  }
  const unixTime = ms < 1e15 ? ms : ms / 1000;
  return (unixTime || parseDate(reset)) - serverNow;
}

function parseSeconds(text: string): number {
  return /^\d+(\.\d+)?$/.test(text) ? Number(text) * 1000 : NaN;
}

/** A date that names no zone is in UTC. `Date.parse` would read it as local time. */
function parseDate(text: string): number {
  const iso = ISO_DATE.exec(text);
  if (iso) {
    const [, zone] = iso;
    return Date.parse(zone ? text : `${text}Z`);
  }
  return HTTP_DATE.test(text)
    ? Date.parse(text.replace(/-/g, ' ').replace(/( GMT)?$/i, ' GMT'))
    : NaN;
}
