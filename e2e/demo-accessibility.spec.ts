import type { Page } from '@playwright/test';
import { violations } from './support/axe';
import { expect, test } from './support/demo';

/** Follows the links of every <nav>, so a new page or a section's own pages need no entry here. */
async function visitEveryPage(page: Page, visit: (path: string) => Promise<void>) {
  // A Set's iterator also yields what is added while it runs.
  const paths = new Set(['/']);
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

/** The controls that would pass under the inspector's tab as the page scrolls. */
async function controlsInLineWithInspector(page: Page) {
  const tab = await page.getByRole('button', { name: 'Inspect polls' }).boundingBox();
  const controls = page.locator('demo-app > :is(header, main) :is(a, button, input, select)');
  return controls.evaluateAll(
    (all, edge) =>
      all.filter((it) => it.getBoundingClientRect().right > edge).map((it) => it.outerHTML),
    tab!.x,
  );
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
      await page.goto('/hold-to-confirm');
      await page.getByRole('button', { name: 'Delete Launch plan' }).click();
      await expect(page.getByRole('dialog')).toBeVisible();
      expect.soft(await violations(page)).toEqual([]);

      await page.goto('/outage');
      await page.getByLabel('Error 500').check();
      await expect(page.locator('demo-poll-badge')).toHaveText('retrying');
      expect.soft(await violations(page)).toEqual([]);

      await page.request.put('/api/orders/fault', { data: { fault: 'error' } });
      await page.goto('/paged-table');
      await expect(page.getByText('Reconnecting…')).toBeVisible();
      expect.soft(await violations(page)).toEqual([]);

      await page.goto('/jobs');
      await page.getByRole('group', { name: 'fails' }).getByRole('button').click();
      await expect(page.getByRole('alert')).toBeVisible();
      expect.soft(await violations(page)).toEqual([]);
    });
  });
}

test('every page fits a small phone beside the inspector, and loads nothing from elsewhere', async ({
  page,
  baseURL,
}) => {
  const origins = new Set<string>();
  page.on('request', (request) => origins.add(new URL(request.url()).origin));
  await page.setViewportSize({ width: 320, height: 640 });
  await visitEveryPage(page, async (path) => {
    expect.soft(await page.evaluate(() => document.documentElement.scrollWidth), path).toBe(320);
    expect.soft(await controlsInLineWithInspector(page), path).toEqual([]);
  });
  expect([...origins]).toEqual([baseURL]);
});
