import express from 'express';
import { readdir, readFile } from 'node:fs/promises';
import { join } from 'node:path';
import { entryPoints, outside, root } from './support/apps';
import { expect, expectHoldToRepeat, test as base } from './support/site';
import { warningPhrases } from './support/warning-phrases';

const SITE = 'angular-20/dist/app/browser';

const test = base.extend({
  pages: [
    // eslint-disable-next-line no-empty-pattern -- Playwright reads a fixture's needs from the pattern
    ({}, use) => use({ handle: express.static(outside(SITE)) }),
    { scope: 'worker' },
  ],
});

test('every entry point loads on Angular 20.0.0', async ({ page }) => {
  await page.goto('/');
  await expect(page.locator('app-root')).toHaveAttribute('ng-version', '20.0.0');
  const loaded = await page.evaluate(() =>
    Object.entries<object>((window as any).entryPoints)
      .filter(([, exports]) => Object.keys(exports).length > 0)
      .map(([name]) => name),
  );
  expect(loaded).toEqual(await entryPoints(join(root, 'dist/ngx-cadence')));
});

async function scriptsIn(folder: string) {
  const names = (await readdir(folder)).filter((name) => /\.m?js$/.test(name));
  return (await Promise.all(names.map((name) => readFile(join(folder, name), 'utf8')))).join('');
}

test("a production bundle that holds every export has no warning's text", async () => {
  const phrases = warningPhrases(join(root, 'projects/ngx-cadence'));
  const library = await scriptsIn(outside('angular-20/node_modules/ngx-cadence/fesm2022'));
  const bundle = await scriptsIn(outside(SITE));
  // The control: the phrases can be found where they do stand.
  expect(phrases.length).toBeGreaterThan(0);
  expect(phrases.filter((phrase) => !library.includes(phrase))).toEqual([]);

  expect(phrases.filter((phrase) => bundle.includes(phrase))).toEqual([]);
  expect(bundle.match(/console\.warn\(.ngx-cadence.{0,60}/g)).toBeNull();
});

for (const [name, path] of [
  ['with zone.js and XHR', '/'],
  ['zoneless, with fetch', '/?zoneless'],
]) {
  test.describe(name, () => {
    test.beforeEach(({ page }) => page.goto(path));

    test('a held button repeats until it is released', async ({ page }) => {
      await expectHoldToRepeat(page, 'Count');
    });

    test('a stepper moves its form control, and stops at the limit', async ({ page }) => {
      const more = page.getByRole('button', { name: 'More seats' });
      await more.hover();
      await page.mouse.down();
      await expect(page.locator('#seats')).toHaveText('6');
      await expect(more).not.toHaveAttribute('data-pressed');
      await page.mouse.up();
      // A click with no press before it is one step, however slow the machine.
      await page.getByRole('button', { name: 'Fewer seats' }).dispatchEvent('click');
      await expect(page.locator('#seats')).toHaveText('5');
    });

    test('the inspector lists the polls, and opens one', async ({ page }) => {
      await page.getByRole('button', { name: 'Inspect polls' }).click();
      const rows = page.locator('cadence-poll-row');
      await expect(rows.filter({ hasText: '/api/stock/front' })).toContainText('live');
      await rows.filter({ hasText: '/api/paced' }).click();
      await expect(page.getByRole('region', { name: 'Selected poll' })).toContainText('/api/paced');
    });

    test('a poll follows the signals in its options, as a Resource', async ({ page, api }) => {
      const resource = page.locator('#resource');
      const requests = (path: string) => api.fromBrowser.filter((url) => url === path).length;
      // The other poll serves as the clock.
      const expectNoRequest = async () => {
        const stockPolls = async () => {
          const target = requests('/api/stock/front') + 2;
          await expect.poll(() => requests('/api/stock/front')).toBeGreaterThanOrEqual(target);
          return requests('/api/paced');
        };
        expect(await stockPolls()).toBe(await stockPolls());
      };
      await expect(resource).toHaveText('resolved: packed');
      await expectNoRequest();
      api.status = 'shipped';
      await page.getByRole('button', { name: 'Follow' }).click();
      await expect(resource).toHaveText('resolved: shipped');

      await page.getByRole('button', { name: 'Pause' }).click();
      await expect(page.locator('#paced')).toHaveText('paused');
      await expectNoRequest();
      await expect(resource).toHaveText('resolved: shipped');
      api.status = 'delivered';
      await page.getByRole('button', { name: 'Pause' }).click();
      await expect(resource).toHaveText('resolved: delivered');

      api.fault = 404;
      await expect(resource).toHaveText('error: nothing');
    });

    test('injectPoll rides out a 500, and follows a long press', async ({ page, api }) => {
      const stock = page.locator('#stock');
      await expect(stock).toHaveText('live: packed');
      api.fault = 500;
      await expect(stock).toHaveText('retrying: packed');
      api.fault = undefined;
      api.status = 'shipped';
      await expect(stock).toHaveText('live: shipped');

      await page.getByRole('button', { name: 'Next shelf' }).hover();
      await page.mouse.down();
      await expect.poll(() => api.fromBrowser).toContain('/api/stock/back');
      await page.mouse.up();
    });
  });
}
