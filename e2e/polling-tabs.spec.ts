import type { Page } from '@playwright/test';
import type { Response } from 'express';
import { expect, test } from './support/library';
import { counter, INTERVAL, NEVER, setVisibility, stopTime } from './support/tabs';

// Each tab is a process that loads Angular's compiler, which takes long on a busy machine.
test.slow();

/** A frozen tab keeps its lock, so only the timeout tells the others that it is stuck. */
const NOTICE_FREEZE = { timeout: 3000 };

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
  await stopTime(context);
  await server.open(5);
  for (const polls of [1, 2, 3, 4, 5]) {
    await server.expectInEveryTab(polls);
    await context.clock.runFor(INTERVAL - 1);
    expect(await server.sent()).toBe(polls);
    await context.clock.runFor(1);
  }
});

test('a late tab shows the latest value without a request', async ({ site, context }) => {
  const server = counter(site, context);
  await stopTime(context);
  await server.open(1, { interval: NEVER });
  await expect.poll(server.tabs[0].value).toBe(1);
  await server.open(1, { interval: NEVER });
  await expect.poll(server.tabs[1].value).toBe(1);
  expect(await server.sent()).toBe(1);
});

// The specs hold the hand-over to its bounds, on a fake clock.
for (const [name, stop] of Object.entries({
  closes: (page: Page) => page.close(),
  hides: (page: Page) => setVisibility(page, 'hidden'),
  freezes: freeze,
  crashes: crash,
})) {
  test(`another tab takes over when the polling tab ${name}`, async ({ site, context }) => {
    const server = counter(site, context);
    await server.open(3, stop === freeze ? NOTICE_FREEZE : {});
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
  await server.open(2, NOTICE_FREEZE);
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
  await stopTime(context);
  await server.open(1);
  await server.expectInEveryTab(1);
  await server.open(1);
  await server.expectInEveryTab(1);
  server.answer = (response) => response.set('Retry-After', '4').sendStatus(429);
  await context.clock.runFor(INTERVAL);
  await expect.poll(server.tabs[1].state).toMatchObject({ status: 'retrying' });
  await server.leader().page.close();
  await context.clock.runFor(3999);
  expect(await server.sent()).toBe(2);
  await context.clock.runFor(INTERVAL);
  await expect.poll(server.sent).toBe(3);
});

test('a save in one tab holds the polling tab back, then refreshes both', async ({
  site,
  context,
}) => {
  const server = counter(site, context);
  await stopTime(context);
  await server.open(2, { interval: NEVER });
  const [polling, saving] = server.tabs;
  await expect.poll(saving.value).toBe(1);
  server.answer = () => undefined;
  await saving.page.evaluate(() => void window.polling.refresh('count'));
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
  expect(await server.sent()).toBe(3);
});
