import type { Page } from '@playwright/test';
import { violations } from './support/axe';
import { expect, test } from './support/demo';

/** Follows the links of every <nav>, so a new page or a section's own pages need no entry here. */
async function visitEveryPage(page: Page, visit: (path: string) => Promise<void>) {
  // A Set's iterator also yields what is added while it runs.
  const paths = new Set(['/volume']);
  for (const path of paths) {
    await page.goto(path);
    await expect(page.getByRole('heading', { level: 1 })).toBeVisible();
    await expect(page.locator('demo-poll-badge', { hasText: 'loading' })).toHaveCount(0);
    await visit(path);
    const links = await page
      .locator('nav a')
      .evaluateAll((all: HTMLAnchorElement[]) => all.map((a) => a.pathname));
    links.forEach((link) => paths.add(link));
  }
  expect(paths.size).toBeGreaterThanOrEqual(6);
}

for (const colorScheme of ['light', 'dark'] as const) {
  test.describe(colorScheme, () => {
    // Without transitions, axe never measures a colour on its way to another.
    test.use({ colorScheme, contextOptions: { reducedMotion: 'reduce' } });

    test('axe finds no violation on any page', async ({ page }) => {
      test.slow();
      await visitEveryPage(page, async (path) =>
        expect.soft(await violations(page), path).toEqual([]),
      );
    });

    test('nor in a dialog or an error, on a phone', async ({ page }) => {
      await page.setViewportSize({ width: 390, height: 800 });
      await page.goto('/confirm');
      await page.getByRole('button', { name: 'Delete Launch plan' }).click();
      await expect(page.getByRole('dialog')).toBeVisible();
      expect.soft(await violations(page)).toEqual([]);

      await page.goto('/live');
      await page.getByLabel('Error 500').check();
      await expect(page.getByRole('button', { name: 'Restart' })).toBeVisible();
      expect.soft(await violations(page)).toEqual([]);

      await page.request.put('/api/orders/fault', { data: { fault: 'error' } });
      await page.goto('/orders');
      await expect(page.getByText('Reconnecting…')).toBeVisible();
      expect.soft(await violations(page)).toEqual([]);

      await page.goto('/jobs');
      await page.getByRole('group', { name: 'fails' }).getByRole('button').click();
      await expect(page.getByRole('alert')).toBeVisible();
      expect.soft(await violations(page)).toEqual([]);
    });
  });
}

test('every page fits a small phone, and loads nothing from elsewhere', async ({
  page,
  baseURL,
}) => {
  const origins = new Set<string>();
  page.on('request', (request) => origins.add(new URL(request.url()).origin));
  await page.setViewportSize({ width: 320, height: 640 });
  await visitEveryPage(page, async (path) => {
    expect.soft(await page.evaluate(() => document.documentElement.scrollWidth), path).toBe(320);
  });
  expect([...origins]).toEqual([baseURL]);
});
