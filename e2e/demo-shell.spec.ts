import type { Page } from '@playwright/test';
import { readFile } from 'node:fs/promises';
import { join } from 'node:path';
import { NAVIGATION } from '../projects/demo/src/app/navigation';
import { expect, root, test } from './support/demo';

const PAGES = NAVIGATION.flatMap(({ pages }) => pages);

test('the opening page says what the library does, and leads to each page', async ({ page }) => {
  const heading = page.getByRole('heading', { level: 1 });
  await page.goto('/');
  for (const { name } of PAGES) {
    await expect(heading).toHaveText('API polling and press-and-hold buttons for Angular');
    await page.getByRole('main').getByRole('link', { name }).click();
    await expect(heading).toHaveText(name);
    await expect(page).toHaveTitle(`${name} · ngx-cadence`);
    await page.getByRole('link', { name: 'Overview' }).click();
  }
});

test('on a phone the pages are in a menu, which closes at a choice', async ({ page }) => {
  const menu = page.getByRole('navigation', { name: 'Pages' });
  await page.setViewportSize({ width: 375, height: 667 });
  await page.goto('/hold-to-repeat');
  await expect(page).toHaveTitle(/^Hold to repeat/);
  await expect(menu).toBeHidden();
  await page.getByRole('button', { name: 'Pages' }).click();
  await menu.getByRole('link', { name: 'Paged table' }).click();
  await expect(page).toHaveTitle(/^Paged table/);
  await expect(menu).toBeHidden();
});

test('each page shows its source files exactly as they are on disk, unclipped', async ({
  page,
}) => {
  await page.setViewportSize({ width: 375, height: 667 });
  for (const { path: name } of PAGES.filter(({ path }) => path !== 'recipes')) {
    await page.goto(`/${name}`);
    const files = page.getByRole('group', { name: 'Source files' }).getByRole('button');
    await expect(files).not.toHaveCount(0);
    for (const file of await files.all()) {
      await file.click();
      const fileName = await file.innerText();
      const shown = page.getByRole('region', { name: `Source of ${fileName}` });
      const path = join(root, 'projects/demo/src/app', name, fileName);
      expect(await shown.textContent()).toBe(await readFile(path, 'utf8'));
      await expect(shown.locator('.name')).not.toHaveCount(0);
      expect(await clippedParts(page), fileName).toEqual([]);
    }
  }
});

/** The parts of the source pane whose content does not fit them. */
function clippedParts(page: Page) {
  return page
    .locator('demo-source, demo-source > *')
    .evaluateAll((parts) =>
      parts
        .filter((it) => it.scrollWidth > it.clientWidth || it.scrollHeight > it.clientHeight)
        .map((it) => it.localName),
    );
}

const topLine = (page: Page) => page.locator('demo-source .line:visible').first().innerText();

test('a source pane opens at the code that matters, and so does each other file', async ({
  page,
}) => {
  test.slow();
  for (const [path, line] of [
    ['/recipes/search', 'export class Search'],
    ['/recipes/cache-and-limit', 'The cache stands before the limiter'],
    ['/recipes/clock', 'The time, now and on each whole second'],
    ['/polling-a-service', 'export class LogTail'],
    ['/paged-table', 'export class OrderTable'],
  ]) {
    await page.goto(path);
    await expect.poll(() => topLine(page)).toContain(line);
  }

  await page.goto('/hold-to-confirm');
  await expect.poll(() => topLine(page)).toContain('<button');
  await page.getByRole('button', { name: 'hold-to-delete.ts' }).click();
  await expect.poll(() => topLine(page)).toContain('export class HoldToDelete');
  await page.getByRole('button', { name: 'Show the first' }).click();
  await expect.poll(() => topLine(page)).toMatch(/^import/);
});

test('the keyboard reaches a page, and its first control', async ({ page }) => {
  await page.goto('/no/such/page');
  await expect(page).toHaveTitle('ngx-cadence');
  await page.getByRole('link', { name: 'Modifier keys', exact: true }).press('Enter');
  await expect(page).toHaveTitle(/^Modifier keys/);
  await expect(page.locator('nav [aria-current=page]')).toHaveText('Modifier keys');

  await page.getByRole('button', { name: 'Skip to the page' }).press('Enter');
  await page.keyboard.press('Tab');
  await expect(page.getByRole('button', { name: 'Previous month' })).toBeFocused();
});
