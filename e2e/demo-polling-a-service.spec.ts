import type { Page } from '@playwright/test';
import { expect, setFault, test } from './support/demo-clock';

const POLL = /\/api\/log\?/;

const lines = (page: Page, hasText?: string) =>
  page.getByRole('region', { name: 'Latest lines' }).getByRole('listitem').filter({ hasText });
const banner = (page: Page) => page.getByText('Reconnecting…');

async function write(page: Page, text: string) {
  await page.getByLabel('New line').fill(text);
  await Promise.all([
    page.waitForResponse('**/api/log'),
    page.getByLabel('New line').press('Enter'),
  ]);
}

test.beforeEach(async ({ page }) => {
  await page.goto('/polling-a-service');
  await expect(lines(page, 'has started')).toBeVisible();
});

for (const fault of ['Outage', 'Error 500']) {
  test(`shows every line once through "${fault}"`, async ({ page, clock }) => {
    const text = '<b>Água</b> & 茶';
    for (const count of [1, 2]) {
      await write(page, text);
      await clock.nextRequest(POLL);
      await expect(lines(page, text)).toHaveCount(count);
    }

    await setFault(page, fault);
    for (let attempt = 0; attempt < 3; attempt++) {
      await write(page, text);
      await clock.nextRequest(POLL);
    }
    await expect(lines(page, text)).toHaveCount(2);

    await setFault(page, 'Healthy');
    const resumed = page.waitForRequest(POLL);
    const cursor = await lines(page).count();
    await clock.nextRequest(POLL);
    expect((await resumed).url()).toMatch(new RegExp(`after=${cursor}$`));
    await expect(lines(page, text)).toHaveCount(5);
    const numbers = await lines(page).locator('.number').allInnerTexts();
    expect(numbers).toEqual(numbers.map((_, index) => String(index + 1)));
  });
}

test('the service’s request is as fresh and as polite as a URL’s', async ({ page, clock }) => {
  await setFault(page, 'Rate limit 429');
  const sent = page.waitForRequest(POLL);
  await clock.nextRequest(POLL);
  expect(await (await sent).headerValue('Cache-Control')).toMatch(/max-age=0|no-cache/);
  await clock.nextRequest(POLL);
  const [, refused, next] = await clock.timesOf(POLL);
  expect(next - refused).toBeGreaterThanOrEqual(5000);
});

test('a banner says "reconnecting" for as long as any poll is', async ({ page, clock }) => {
  await expect(banner(page)).toBeHidden();
  await setFault(page, 'Outage');
  await clock.nextRequest(POLL);
  await expect(banner(page)).toBeVisible();
  await setFault(page, 'Healthy');
  await clock.nextRequest(POLL);
  await expect(banner(page)).toBeHidden();

  await page.getByRole('link', { name: 'Paged table' }).click();
  await expect(page.getByText('Page 1 of 6')).toBeVisible();
  await setFault(page, 'Error 500');
  await clock.nextRequest(/\/api\/orders\?/);
  await expect(banner(page)).toBeVisible();
  await page.getByRole('link', { name: 'Modifier keys' }).click();
  await expect(banner(page)).toBeHidden();
});
