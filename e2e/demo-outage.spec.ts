import type { Page } from '@playwright/test';
import { expect, holdRequests, setFault, test } from './support/demo-clock';
import { fact, numberIn } from './support/demo-page';

const POLL = /\/api\/metrics$/;
const BY_HAND = 'timer + exhaustMap + catchError';

const status = (page: Page) => page.locator('demo-poll-badge');
const lane = (page: Page, name: string) => page.getByRole('group', { name });
const bars = (page: Page, name: string, outcome: string) => lane(page, name).locator(`.${outcome}`);
const answers = (page: Page) => bars(page, 'ApiPolling', 'answered');
const pickRate = (page: Page, label: string) =>
  page.getByLabel('Refresh rate').selectOption({ label });

test.beforeEach(async ({ page }) => {
  await page.goto('/outage');
  await expect(status(page)).toHaveText('live');
});

test('charts the metrics as they come, and counts down to the next', async ({ page, clock }) => {
  await expect(fact(page, 'CPU')).toHaveText(/\d+% of \d+ cores/);
  await expect(fact(page, 'Next try')).toHaveText('in 1.0 s');
  await clock.pass(600);
  await expect(fact(page, 'Next try')).toHaveText('in 0.4 s');
  const line = page.locator('path.line').last();
  await clock.passUntil(async () => (await line.getAttribute('d'))!.includes('L'));
  await expect(bars(page, BY_HAND, 'answered')).not.toHaveCount(0);
});

test('gives memory in the unit that it is plotted in', async ({ page }) => {
  await expect(fact(page, 'Memory')).toHaveText(/\d+% of \d+ GiB/);
  const path = await page.locator('path.line').first().getAttribute('d');
  const plotted = 100 - parseFloat(path!.split(' ')[1]);
  expect(await numberIn(fact(page, 'Memory'))).toBe(Math.round(plotted));
});

test('a new rate counts at once, also to and from off', async ({ page, clock }) => {
  await pickRate(page, 'Every 60 s');
  await expect(fact(page, 'Next try')).toHaveText('in 60.0 s');
  await clock.pass(2000);
  await pickRate(page, 'Every 3 s');
  await expect(fact(page, 'Next try')).toHaveText('in 1.0 s');
  await clock.pass(1000);
  await expect(fact(page, 'Next try')).toHaveText('in 3.0 s');

  await pickRate(page, 'Off');
  await expect(fact(page, 'Next try')).toHaveText('None');
  await clock.pass(7000);
  await pickRate(page, 'Every 1 s');
  await expect(fact(page, 'Next try')).toHaveText('in 1.0 s');

  const times = await clock.timesOf(POLL);
  expect(times.map((time) => time - times[0])).toEqual([0, 3000, 10_000]);
});

test('a new rate does not cut Retry-After short, and a reload shows the fault', async ({
  page,
  clock,
}) => {
  await setFault(page, 'Rate limit 429');
  await clock.pass(1000);
  await expect(fact(page, 'Next try')).toHaveText('in 5.0 s');
  await pickRate(page, 'Off');
  await pickRate(page, 'Every 1 s');
  await clock.nextRequest(POLL);
  const [, refused, next] = await clock.timesOf(POLL);
  expect(next - refused).toBeGreaterThanOrEqual(5000);

  await page.reload();
  await expect(page.getByLabel('Rate limit 429')).toBeChecked();
});

for (const [fault, error] of [
  ['Error 500', 'http 500'],
  ['Rate limit 429', 'http 429'],
  ['Outage', 'network'],
] as const) {
  test(`rides out "${fault}" and recovers by itself`, async ({ page, clock }) => {
    await setFault(page, fault);
    await clock.nextRequest(POLL);
    await clock.nextRequest(POLL);
    await expect(fact(page, 'Failures in a row')).toHaveText('2');
    await expect(status(page)).toHaveText('retrying');
    await expect(fact(page, 'Error')).toHaveText(error);
    await expect(fact(page, 'CPU')).toHaveText(/\d+%/);

    await setFault(page, 'Healthy');
    await clock.nextRequest(POLL);
    await expect(status(page)).toHaveText('live');
    await expect(fact(page, 'Failures in a row')).toHaveText('0');
    await expect(fact(page, 'Error')).toHaveText('None');

    await clock.nextRequest(/by-hand/);
    await expect(bars(page, BY_HAND, 'failed ~ .answered')).not.toHaveCount(0);
  });
}

test('obeys Retry-After, while the hand-written poller asks each second', async ({
  page,
  clock,
}) => {
  await setFault(page, 'Rate limit 429');
  await clock.passUntil(async () => (await bars(page, BY_HAND, 'failed').count()) >= 9);
  await expect(bars(page, 'ApiPolling', 'failed')).toHaveCount(2);
});

test('gives up on a request under "Hang", and recovers by itself', async ({ page, clock }) => {
  await setFault(page, 'Hang');
  await clock.pass(5000);
  await expect(status(page)).toHaveText('retrying');
  await expect(fact(page, 'Error')).toHaveText('timeout');
  await expect(bars(page, BY_HAND, 'abandoned')).toHaveCount(1);

  await setFault(page, 'Healthy');
  // The hand-written poller has sent another request that hangs, and must give that up first.
  await clock.pass(4000);
  await clock.nextRequest(POLL);
  await expect(status(page)).toHaveText('live');
});

test('goes on updating under "Slow", one request at a time', async ({ page, clock }) => {
  await setFault(page, 'Slow');
  // The server's delay is real, so on a busy machine it could end before the clock has moved.
  const release = await holdRequests(page, /\/api\/metrics/);
  await clock.pass(3500);
  await expect(bars(page, BY_HAND, 'waiting')).toHaveCount(1);
  await expect(fact(page, 'Next try')).toHaveText('Under way');

  release();
  await expect(answers(page)).toHaveCount(2);
  expect(await clock.timesOf(POLL)).toHaveLength(2);
});

test('pauses, refreshes while paused, and resumes', async ({ page, clock }) => {
  await page.getByRole('button', { name: 'Pause' }).press('Enter');
  await expect(status(page)).toHaveText('paused');
  await clock.pass(3000);
  expect(await clock.timesOf(POLL)).toHaveLength(1);

  const updated = await fact(page, 'Last update').innerText();
  await page.getByRole('button', { name: 'Refresh', exact: true }).click();
  await expect(fact(page, 'Last update')).not.toHaveText(updated);
  await expect(status(page)).toHaveText('paused');
  await clock.pass(3000);
  expect(await clock.timesOf(POLL)).toHaveLength(2);

  await page.getByRole('button', { name: 'Resume' }).click();
  await expect(status(page)).toHaveText('live');
  await expect(answers(page)).toHaveCount(3);
});

test('stops both pollers when the page is left', async ({ page, clock }) => {
  await page.getByRole('link', { name: 'Optimistic updates' }).click();
  await expect(page.getByRole('checkbox')).toHaveCount(3);
  const sent = (await clock.timesOf(/\/api\/metrics(\?by-hand)?$/)).length;
  await clock.pass(5000);
  expect(await clock.timesOf(/\/api\/metrics(\?by-hand)?$/)).toHaveLength(sent);
});
