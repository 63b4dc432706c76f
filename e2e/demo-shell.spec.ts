import type { Page } from '@playwright/test';
import { readFile } from 'node:fs/promises';
import { join } from 'node:path';
import { expect, root, test } from './support/demo';

test('each page shows its source files exactly as they are on disk', async ({ page }) => {
  for (const name of [
    'volume',
    'calendar',
    'confirm',
    'playlist',
    'jog',
    'live',
    'board',
    'orders',
    'log',
    'jobs',
  ]) {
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
    }
  }
});

/** The first line that the source pane shows in full. */
function topLine(page: Page) {
  return page.getByRole('region', { name: 'Source of' }).evaluate((box) => {
    const code = box.querySelector('code')!;
    const above = box.getBoundingClientRect().top - code.getBoundingClientRect().top;
    const line = Math.ceil(above / parseFloat(getComputedStyle(code).lineHeight));
    return code.textContent!.split('\n')[Math.max(0, line)];
  });
}

test('a source pane opens at the code that matters, and so does each other file', async ({
  page,
}) => {
  test.slow();
  for (const [path, line] of [
    ['/recipes/search', 'export class Search'],
    ['/recipes/cache-and-limit', 'The cache stands before the limiter'],
    ['/recipes/clock', 'The time, now and on each whole second'],
    ['/log', 'export class LogTail'],
    ['/orders', 'export class OrderTable'],
  ]) {
    await page.goto(path);
    await expect.poll(() => topLine(page)).toContain(line);
  }

  await page.goto('/volume');
  await expect.poll(() => topLine(page)).toContain('<button');
  await page.getByRole('button', { name: 'volume-control.ts' }).click();
  await expect.poll(() => topLine(page)).toContain('export class VolumeControl');
});

test('the keyboard reaches a page, and its first control', async ({ page }) => {
  await page.goto('/no/such/page');
  await expect(page).toHaveTitle(/^Volume/);
  await page.getByRole('link', { name: 'Calendar' }).press('Enter');
  await expect(page).toHaveTitle(/^Calendar/);
  await expect(page.locator('nav [aria-current=page]')).toHaveText('Calendar');

  await page.getByRole('button', { name: 'Skip to the page' }).press('Enter');
  await page.keyboard.press('Tab');
  await expect(page.getByRole('button', { name: 'Previous month' })).toBeFocused();
});
