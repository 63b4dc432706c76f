import express from 'express';
import { outside, run } from './support/apps';
import { checkInstalled } from './support/package-checks';
import { expect, expectHoldToRepeat, test as base } from './support/site';

const test = base.extend({
  pages: [
    // eslint-disable-next-line no-empty-pattern -- Playwright reads a fixture's needs from the pattern
    ({}, use) => use({ handle: express.static(outside('angular-21/dist/app/browser')) }),
    { scope: 'worker' },
  ],
});

test('the README example repeats a held button and shows each new reply', async ({ page, api }) => {
  await page.goto('/');
  await expect(page.locator('app-orders p')).toHaveText('packed');
  expect(await page.evaluate(() => 'Zone' in window)).toBe(true);
  await expectHoldToRepeat(page, 'Quantity');
  api.status = 'shipped';
  await expect(page.locator('app-orders p')).toHaveText('shipped');
});

test('a component of an NgModule shows plain fields as they change', async ({ page, api }) => {
  // Left unanswered, the README's poll cannot start the change detection that this test is about.
  await page.route('**/api/orders', () => undefined);
  await page.goto('/');
  await expect(page.locator('app-stock p')).toHaveText('packed');
  await expectHoldToRepeat(page, 'Stock');
  api.status = 'shipped';
  await expect(page.locator('app-stock p')).toHaveText('shipped');
});

test('takeUntil(destroy$) ends its requests', async ({ page, api }) => {
  const requests = (path: string) => api.fromBrowser.filter((url) => url === path).length;
  const nextOrdersPoll = async () => {
    const before = requests('/api/orders');
    await expect.poll(() => requests('/api/orders')).toBeGreaterThan(before);
  };
  await page.goto('/');
  await expect.poll(() => requests('/api/stock')).toBeGreaterThan(2);
  await page.getByRole('button', { name: 'Close' }).click();
  await expect(page.locator('app-stock')).toHaveCount(0);

  // The README's poll is the slower one, and serves as the clock.
  await nextOrdersPoll();
  const sent = requests('/api/stock');
  await nextOrdersPoll();
  expect(requests('/api/stock')).toBe(sent);
});

test('its specs pass under Karma, with fakeAsync and whenStable', async () => {
  test.slow();
  const output = await run(outside('angular-21'), ['npm', 'test']);
  expect(output).toMatch(/Executed (\d+) of \1 SUCCESS/);
  expect(output).not.toMatch(/ngx-cadence:/);
});

test('what git installed has its README and licence, and passes publint and attw', async () => {
  const app = outside('angular-21');
  await run(app, ['tar', '-czf', 'installed.tgz', '-C', 'node_modules', 'ngx-cadence']);
  await checkInstalled(app, 'installed.tgz');
});
