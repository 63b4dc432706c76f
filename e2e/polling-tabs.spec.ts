import type { BrowserContext, Page } from '@playwright/test';
import type { Express, Response } from 'express';
import { expect, test, watch } from './support/library';

const INTERVAL = 1000;
const TIMEOUT = 3000;

/** An endpoint that counts up, and notes which tab asked and when. */
function counter(site: { app: Express; url: string }, context: BrowserContext) {
  const requests: { tab: number; at: number }[] = [];
  const tabs: Awaited<ReturnType<typeof watch>>[] = [];
  const server = {
    requests,
    tabs,
    answer: (response: Response): unknown => response.json(requests.length),
    gaps: () => requests.slice(1).map(({ at }, index) => at - requests[index].at),
    leader: () => tabs[requests.at(-1)!.tab],
    async open(count: number, options = {}) {
      for (let opened = 0; opened < count; opened++) {
        const page = await context.newPage();
        // The page's address is in the Referer, so the request itself is the same in every tab.
        const shared = { key: 'count', acrossTabs: true, interval: INTERVAL, timeout: TIMEOUT };
        tabs.push(
          await watch(page, `${site.url}/?tab=${tabs.length}`, '/count', { ...shared, ...options }),
        );
      }
    },
    async untilMore(count: number) {
      const target = requests.length + count;
      await expect.poll(() => requests.length, { intervals: [20] }).toBeGreaterThanOrEqual(target);
    },
  };
  site.app.get('/count', (request, response) => {
    requests.push({ tab: Number(request.get('Referer')!.split('=')[1]), at: performance.now() });
    server.answer(response);
  });
  return server;
}

/** A headless browser shows every tab at once, so hiding one has to be played. */
const hide = (page: Page) =>
  page.evaluate(() => {
    Object.defineProperty(document, 'visibilityState', { value: 'hidden' });
    document.dispatchEvent(new Event('visibilitychange'));
  });

/** Stops the tab's scripts, while it keeps its lock. */
async function freeze(page: Page) {
  const session = await page.context().newCDPSession(page);
  await session.send('Debugger.enable');
  await session.send('Debugger.pause');
  return () => session.send('Debugger.resume');
}

async function crash(page: Page) {
  const session = await page.context().newCDPSession(page);
  session.send('Page.crash').catch(() => undefined);
  await page.waitForEvent('crash');
}

test('five tabs cost the server what one does', async ({ site, context }) => {
  const server = counter(site, context);
  await server.open(5);
  const before = server.requests.length;
  await server.untilMore(4);
  expect(Math.min(...server.gaps().slice(before))).toBeGreaterThan(INTERVAL * 0.95);
  const latest = server.requests.length;
  for (const tab of server.tabs) {
    await expect.poll(tab.value).toBeGreaterThanOrEqual(latest);
  }
});

test('a late tab shows the latest value without a request', async ({ site, context }) => {
  const server = counter(site, context);
  await server.open(1, { interval: 600_000 });
  await expect.poll(server.tabs[0].value).toBe(1);
  await server.open(1, { interval: 600_000 });
  await expect.poll(server.tabs[1].value).toBe(1);
  expect(server.requests.length).toBe(1);
});

// The specs hold the hand-over to its bounds, on a fake clock.
for (const [name, stop] of Object.entries({
  closes: (page: Page) => page.close(),
  hides: hide,
  freezes: freeze,
  crashes: crash,
})) {
  test(`another tab takes over when the polling tab ${name}`, async ({ site, context }) => {
    const server = counter(site, context);
    await server.open(3);
    await server.untilMore(1);
    const leader = server.leader();
    await stop(leader.page);
    const before = server.requests.length;
    await server.untilMore(3);
    expect(server.leader()).not.toBe(leader);
    test
      .info()
      .annotations.push({ type: 'gaps', description: `${server.gaps().slice(before - 1)}` });
    for (const tab of server.tabs.filter((other) => other !== leader)) {
      await expect.poll(tab.value).toBeGreaterThan(before + 1);
    }
  });
}

test('a tab that froze in mid-request thaws without turning time back', async ({
  site,
  context,
}) => {
  const server = counter(site, context);
  await server.open(2);
  await server.untilMore(1);
  const { answer } = server;
  let slow: Response | undefined;
  server.answer = (response) => ((slow = response), (server.answer = answer));
  await expect.poll(() => !!slow, { intervals: [20] }).toBe(true);
  const stale = server.requests.length;
  const thaw = await freeze(server.leader().page);
  slow!.json(stale);
  await server.untilMore(2);
  await thaw();
  await server.untilMore(2);
  for (const tab of server.tabs) {
    await expect.poll(tab.value).toBeGreaterThan(stale + 2);
    const values = (await tab.states()).map(({ value }) => value ?? 0);
    expect(values).toEqual([...values].sort((a, b) => a - b));
  }
});

test('the next tab keeps a Retry-After that was running', async ({ site, context }) => {
  const server = counter(site, context);
  await server.open(2);
  server.answer = (response) => response.set('Retry-After', '4').sendStatus(429);
  await expect.poll(server.tabs[1].state).toMatchObject({ status: 'retrying' });
  await server.leader().page.close();
  await server.untilMore(1);
  expect(server.gaps().at(-1)).toBeGreaterThan(3950);
});

test('a save in one tab holds the polling tab back, then refreshes both', async ({
  site,
  context,
}) => {
  const server = counter(site, context);
  await server.open(2, { interval: 600_000 });
  const [polling, saving] = server.tabs;
  await expect.poll(saving.value).toBe(1);
  server.answer = () => undefined;
  await saving.page.evaluate(() => window.polling.refresh('count'));
  await expect.poll(() => server.requests.length).toBe(2);

  const aborted = polling.page.waitForEvent('requestfailed');
  const change = await saving.page.evaluateHandle(() => {
    const subject = new window.library.rxjs.Subject();
    window.polling.mutate('count', subject).subscribe();
    return subject;
  });
  await aborted;
  server.answer = (response) => response.json('saved');
  await change.evaluate((subject) => subject.complete());
  await expect.poll(polling.value).toBe('saved');
  await expect.poll(saving.value).toBe('saved');
  expect(server.requests.length).toBe(3);
});
