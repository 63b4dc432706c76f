import type { BrowserContext, Page } from '@playwright/test';
import type { Express, Response } from 'express';
import { expect, watch } from './library';

export const INTERVAL = 1000;
/** Longer than any test, so that a slow machine causes no request and no hand-over. */
export const NEVER = 600_000;

/** An endpoint that counts up, and notes which tab asked and when. */
export function counter(site: { app: Express; url: string }, context: BrowserContext) {
  const requests: { tab: number; at: number }[] = [];
  const tabs: Awaited<ReturnType<typeof watch>>[] = [];
  const server = {
    requests,
    tabs,
    answer: (response: Response): unknown => response.json(requests.length),
    gaps: () => requests.slice(1).map(({ at }, index) => at - requests[index].at),
    leader: () => tabs[requests.at(-1)!.tab],
    async open(count: number, options = {}, path = '/') {
      for (let opened = 0; opened < count; opened++) {
        // The page's address is in the Referer, so the request itself is the same in every tab.
        const url = `${site.url}${path}?tab=${tabs.length}`;
        const shared = { key: 'count', acrossTabs: true, interval: INTERVAL, timeout: NEVER };
        tabs.push(await watch(await context.newPage(), url, '/count', { ...shared, ...options }));
      }
    },
    async untilMore(count: number) {
      const target = requests.length + count;
      await expect.poll(() => requests.length, { intervals: [20] }).toBeGreaterThanOrEqual(target);
    },
    /** The count of requests, after a round trip from each tab has let its earlier ones arrive. */
    async sent() {
      for (const { page } of openTabs()) {
        await page.evaluate(() => fetch('/', { cache: 'no-store' }).then(({ ok }) => ok));
      }
      return requests.length;
    },
    async expectInEveryTab(value: unknown) {
      for (const tab of openTabs()) {
        await expect.poll(tab.value).toBe(value);
      }
    },
  };
  const openTabs = () => tabs.filter(({ page }) => !page.isClosed());
  site.app.get('/count', (request, response) => {
    requests.push({ tab: Number(request.get('Referer')!.split('=')[1]), at: performance.now() });
    server.answer(response);
  });
  return server;
}

/** A headless browser shows every tab at once, so hiding one has to be played. */
export function setVisibility(page: Page, value: DocumentVisibilityState) {
  return page.evaluate((value) => {
    Object.defineProperty(document, 'visibilityState', { value, configurable: true });
    document.dispatchEvent(new Event('visibilitychange'));
  }, value);
}

/**
 * Stops the timers of every tab. A tab takes over from one that is half a second late, and on a
 * busy machine any tab may be.
 */
export async function stopTime(context: BrowserContext) {
  await context.clock.install({ time: 0 });
  await context.clock.pauseAt(3_600_000);
}
