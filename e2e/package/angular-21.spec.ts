import type { Page } from '@playwright/test';
import express from 'express';
import { readdir, readFile } from 'node:fs/promises';
import { join } from 'node:path';
import { codeBlocks } from '../../scripts/lib/markdown.mjs';
import { outside, root, run } from './support/apps';
import { checkInstalled } from './support/package-checks';
import { expect, expectHoldToRepeat, expectHoldToStep, test as base } from './support/site';

const test = base.extend({
  pages: [
    // eslint-disable-next-line no-empty-pattern -- Playwright reads a fixture's needs from the pattern
    ({}, use) => use({ handle: express.static(outside('angular-21/dist/app/browser')) }),
    { scope: 'worker' },
  ],
});

test('the README example steps its field and shows each new reply', async ({ page, api }) => {
  await page.goto('/');
  await expect(page.locator('app-orders p')).toHaveText('packed');
  expect(await page.evaluate(() => 'Zone' in window)).toBe(true);
  await expectHoldToStep(page);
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

test.describe('the inspector, in a production build,', () => {
  async function expectInManual(file: string) {
    const manual = codeBlocks(await readFile(join(root, 'docs/debugging.md'), 'utf8'), 'ts');
    expect(manual.map(({ code }) => code)).toContain(
      await readFile(outside('angular-21/src', file), 'utf8'),
    );
  }

  /** Opens the app, and gives the text of every script that it has loaded once the poll shows. */
  async function scriptsOf(page: Page, path: string, shown: string) {
    const scripts: Promise<string>[] = [];
    page.on('response', (reply) => reply.url().endsWith('.js') && scripts.push(reply.text()));
    await page.goto(path);
    await expect(page.locator('app-orders p')).toHaveText('packed');
    await expect(page.locator(shown)).toBeAttached();
    return (await Promise.all(scripts)).join('');
  }

  test('is not downloaded when it is deferred as the manual shows', async ({ page }) => {
    await expectInManual('inspector.ts');
    expect(await scriptsOf(page, '/', 'app-inspector')).not.toContain('Inspect polls');
    await expect(page.locator('cadence-devtools')).toHaveCount(0);
  });

  test('leaves no trace behind ngDevMode, where development shows it', async ({ page }) => {
    test.slow();
    await expectInManual('dev-only/app.ts');
    const build = async (name: string, ...flags: string[]) => {
      const options = ['--browser=src/dev-only/main.ts', `--output-path=dist/${name}`, ...flags];
      await run(outside('angular-21'), ['npm', 'run', 'build', '--', ...options]);
      return outside('angular-21/dist', name, 'browser');
    };

    const production = await build('production');
    expect(await readdir(production)).toEqual(['index.html', 'main.js', 'polyfills.js']);
    expect(await readFile(join(production, 'main.js'), 'utf8')).not.toMatch(/cadence|waitReason/i);

    const development = await build('development', '--optimization=false');
    await page.route('**/*', (route) =>
      route.fulfill({ path: join(development, new URL(route.request().url()).pathname) }),
    );
    await page.goto('/index.html');
    await page.getByRole('button', { name: 'Inspect polls' }).click();
    await expect(page.getByText('No poll is running.')).toBeVisible();
  });

  test('renders nothing unless it is enabled', async ({ page }) => {
    expect(await scriptsOf(page, '/#plain', 'cadence-devtools')).toContain('Inspect polls');
    await expect(page.locator('cadence-devtools *')).toHaveCount(0);
  });

  test('shows the polls and their values when it is enabled', async ({ page, api }) => {
    await page.goto('/#inspect');
    await page.getByRole('button', { name: 'Inspect polls' }).click();
    await page.getByRole('button', { name: '/api/stock' }).click();
    await page.getByRole('button', { name: '0 {id, status}' }).click();
    const details = page.getByRole('region', { name: 'Selected poll' });
    await expect(details).toContainText('status "packed"');
    api.fault = 503;
    await expect(page.locator('cadence-poll-row', { hasText: '/api/stock' })).toContainText(
      /Backing off after \d+ failures? \(HTTP 503\)/,
    );
  });
});

test('its specs pass under Karma, with fakeAsync and whenStable', async () => {
  test.slow();
  const output = await run(outside('angular-21'), ['npm', 'test']);
  expect(output).toMatch(/Executed (\d+) of \1 SUCCESS/);
  expect(output).not.toMatch(/ngx-cadence:/);
});

test('what git installed has its manual and licence, and passes publint and attw', async () => {
  const app = outside('angular-21');
  await run(app, ['tar', '-czf', 'installed.tgz', '-C', 'node_modules', 'ngx-cadence']);
  await checkInstalled(app, 'installed.tgz');
});
