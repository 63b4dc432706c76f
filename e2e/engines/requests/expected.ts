import { expect } from '@playwright/test';
import { type Cell, type Counts, type Plan, REPLIES, type Seen } from './cells';

type Outcome = Seen & Counts;
type Expected = Record<keyof Outcome, unknown>;

/** What a poll must get and cost. `get` is what as many calls of `http.get` got and cost. */
export function expectedOf(cell: Cell, plan: Plan, browser: string, get: Outcome): Expected {
  const { source, origin, cacheable } = cell;
  const uncached = withNoCache(cell, browser);
  const redirectsToResult = source === 'job' && origin === 'another by a redirect';

  if (cacheable && plan.backend === 'xhr') {
    return cacheableByXhr(cell, plan, browser, get);
  }
  if (plan.worker && redirectsToResult) {
    // The header for the worker follows the redirect, and the other origin rejects it.
    return {
      ...uncached,
      requests: uncached.requests + 1,
      preflights: rejectedPreflights(browser),
    };
  }
  if (cacheable && browser === 'Chromium' && uncached.preflights) {
    // Chromium repeats the preflight for each request that gets past its cache.
    return { ...uncached, preflights: uncached.preflights + REPLIES - 1 };
  }
  return uncached;
}

/** What `http.get` gets and costs where no cache answers it. */
export function withNoCache({ source, origin }: Cell, browser: string): Outcome {
  const replies = { values: numbersFrom(1), error: null };
  if (origin === 'the page’s origin') {
    return { ...replies, requests: REPLIES, preflights: 0 };
  }
  if (origin === 'another by a redirect') {
    const redirects = source === 'job' ? 1 : REPLIES;
    // A redirect drops the token. Only Chromium then spares the preflight.
    return {
      ...replies,
      requests: REPLIES + redirects,
      preflights: browser === 'Chromium' ? 0 : 1,
    };
  }
  // The start of a job has a preflight of its own.
  return { ...replies, requests: REPLIES, preflights: source === 'job' ? 2 : 1 };
}

/** XHR gets past the cache only by a header, which the other origin does not allow. */
function cacheableByXhr(cell: Cell, plan: Plan, browser: string, get: Outcome): Expected {
  const { source, origin } = cell;
  if (origin === 'the page’s origin') {
    // The first reply is requested again, unless the worker may answer in any case.
    const repeats = plan.worker && source !== 'job' ? 0 : 1;
    const values = numbersFrom(1 + repeats);
    return { values, error: null, requests: REPLIES + repeats, preflights: 0 };
  }
  if (origin === 'another by URL') {
    return get;
  }
  if (source === 'job' && origin === 'another by a redirect') {
    // Firefox answers the request without our header from its cache, as it does `http.get`.
    return browser === 'Firefox'
      ? { values: [2, 3], error: expect.stringContaining('no reply'), requests: 4, preflights: 1 }
      : { values: [2, 3, 4], error: null, requests: 6, preflights: 1 };
  }
  return afterRejection(cell, browser, get);
}

/** The first reply is requested again with the header, and once that is rejected, without it. */
function afterRejection({ origin }: Cell, browser: string, get: Outcome): Expected {
  const isRedirected = origin === 'another by a redirect';
  const isCached = get.values[1] === 1;
  if (browser === 'WebKit' && isCached) {
    // WebKit answers from memory, and so never sends the header.
    return get;
  }
  // The page's server redirects both requests. The second is a reply more, unless the cache gives it.
  const requests = get.requests + (isRedirected ? 2 : 0) + (isCached ? 0 : 1);
  // A rejection makes Chromium and Firefox forget the preflight that they had passed.
  const repeatsPreflight = browser !== 'WebKit' && get.preflights > 0;
  return {
    values: isCached ? get.values : numbersFrom(2),
    error: null,
    requests,
    preflights: get.preflights + (repeatsPreflight ? 2 : 1),
  };
}

function rejectedPreflights(browser: string): number {
  // Firefox needs another for the request without the header.
  return browser === 'Firefox' ? 2 : 1;
}

function numbersFrom(first: number): number[] {
  return Array.from({ length: REPLIES }, (_, index) => first + index);
}
