import type { Page } from '@playwright/test';
import { expect, test } from './support/demo';
import { fact, numberIn } from './support/demo-page';

const status = (page: Page) => page.locator('demo-poll-badge');
const lane = (page: Page, name: string) => page.getByRole('group', { name });
const bars = (page: Page, name: string, outcome: string) => lane(page, name).locator(`.${outcome}`);
const PLAIN = 'interval + switchMap';

async function nextUpdate(page: Page) {
  const lastUpdate = fact(page, 'Last update');
  await expect(lastUpdate).not.toHaveText(await lastUpdate.innerText());
}

test.beforeEach(async ({ page }) => {
  await page.goto('/live');
  await expect(status(page)).toHaveText('live');
});

test('charts the metrics as they come, and counts down to the next', async ({ page }) => {
  await expect(fact(page, 'CPU')).toHaveText(/\d+% of \d+ cores/);
  await expect(fact(page, 'Next try')).toHaveText(/in 0\.\d s/);
  await expect(page.locator('path.line').last()).toHaveAttribute('d', /L.*L/);
  await expect(bars(page, PLAIN, 'answered')).not.toHaveCount(0);
});

for (const [fault, error] of [
  ['Error 500', 'http 500'],
  ['Rate limit 429', 'http 429'],
  ['Hang', 'timeout'],
  ['Outage', 'network'],
] as const) {
  test(`rides out "${fault}" and recovers by itself`, async ({ page }) => {
    await page.getByLabel(fault).check();
    await expect(fact(page, 'Failures in a row')).toHaveText(/[2-9]/);
    await expect(status(page)).toHaveText('retrying');
    await expect(fact(page, 'Error')).toHaveText(error);
    await expect(fact(page, 'CPU')).toHaveText(/\d+%/);

    await page.getByLabel('Healthy').check();
    await expect(status(page)).toHaveText('live');
    await expect(fact(page, 'Failures in a row')).toHaveText('0');
    await expect(fact(page, 'Error')).toHaveText('None');
    await nextUpdate(page);

    const restart = lane(page, PLAIN).getByRole('button', { name: 'Restart' });
    if (fault === 'Hang') {
      expect(await bars(page, PLAIN, 'abandoned').count()).toBeGreaterThan(4);
    } else {
      await expect(bars(page, PLAIN, 'failed')).toHaveCount(1);
      await restart.click();
      await expect(bars(page, PLAIN, 'failed ~ .answered')).not.toHaveCount(0);
    }
    await expect(restart).toBeHidden();
  });
}

test('goes on updating under "Slow", which starves the plain poller', async ({ page }) => {
  const latest = async (name: string, count: number) => {
    const ended = lane(page, name).locator('.bar:not(.waiting)');
    return ended.evaluateAll((all, count) => all.slice(-count).map((bar) => bar.className), count);
  };
  const all = (count: number, outcome: string) =>
    Array(count).fill(expect.stringContaining(outcome));

  await page.getByLabel('Slow').check();
  await expect.poll(() => latest(PLAIN, 2)).toEqual(all(2, 'abandoned'));
  await nextUpdate(page);
  await nextUpdate(page);
  expect(await latest(PLAIN, 4)).toEqual(all(4, 'abandoned'));
  expect(await latest('ApiPolling', 1)).toEqual(all(1, 'answered'));

  await page.getByLabel('Healthy').check();
  await expect.poll(() => latest(PLAIN, 1)).toEqual(all(1, 'answered'));
  await nextUpdate(page);
});

test('counts down from Retry-After, and shows the fault again after a reload', async ({ page }) => {
  await page.getByLabel('Rate limit 429').check();
  await expect(fact(page, 'Next try')).toHaveText(/in [345]\.\d s/);
  await page.reload();
  await expect(page.getByLabel('Rate limit 429')).toBeChecked();
});

test('pauses, refreshes while paused, and resumes', async ({ page }) => {
  let polls = 0;
  page.on('request', (request) => (polls += Number(request.url().endsWith('/api/metrics'))));
  // The plain poller goes on, and so marks the passing of time.
  const plainPoll = () => page.waitForResponse('**/api/metrics?plain');

  await page.getByRole('button', { name: 'Pause' }).press('Enter');
  await expect(status(page)).toHaveText('paused');
  await plainPoll();
  const before = polls;
  await plainPoll();
  await plainPoll();
  expect(polls).toBe(before);

  const updated = await fact(page, 'Last update').innerText();
  await page.getByRole('button', { name: 'Refresh' }).click();
  await expect(fact(page, 'Last update')).not.toHaveText(updated);
  await expect(status(page)).toHaveText('paused');
  expect(polls).toBe(before + 1);

  await page.getByRole('button', { name: 'Resume' }).click();
  await expect(status(page)).toHaveText('live');
  await nextUpdate(page);
  expect(await numberIn(fact(page, 'Failures in a row'))).toBe(0);
});

test('stops both pollers when the page is left', async ({ page }) => {
  await page.getByRole('link', { name: 'Board' }).click();
  await expect(page.getByRole('checkbox')).toHaveCount(3);
  const asked: string[] = [];
  page.on('request', (request) => asked.push(new URL(request.url()).pathname));
  await page.waitForResponse('**/api/board');
  await page.waitForResponse('**/api/board');
  expect(asked).not.toContain('/api/metrics');
});
