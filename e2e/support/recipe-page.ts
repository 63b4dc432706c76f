import { expect, type Page } from '@playwright/test';

export const demo = (page: Page) => page.getByRole('region', { name: 'Try it' });
export const press = (page: Page, name: string) =>
  demo(page).getByRole('button', { name, exact: true }).click();
export const lines = (page: Page, name: string) =>
  demo(page).getByRole('list', { name }).locator('li');
export const status = (page: Page) => demo(page).getByRole('status');
export const fact = (page: Page, name: string) => demo(page).locator(`dt:text-is("${name}") + dd`);

/** Checks the page as it stands, in both colour schemes and at a phone's width. */
export async function expectAccessible(page: Page) {
  await page.emulateMedia({ reducedMotion: 'reduce' });
  await page.addScriptTag({ path: require.resolve('axe-core') });
  for (const [colorScheme, width] of [
    ['light', 1280],
    ['dark', 360],
  ] as const) {
    await page.emulateMedia({ colorScheme });
    await page.setViewportSize({ width, height: 800 });
    // The thousands of spans of the source take long, and are checked with the untouched pages.
    const violations = await page.evaluate(async () =>
      (await (window as any).axe.run({ exclude: '.code code' })).violations.map(
        ({ id, nodes }: any) => `${id}: ${nodes[0].html}`,
      ),
    );
    expect(violations).toEqual([]);
    expect(await page.evaluate(() => document.documentElement.scrollWidth)).toBe(width);
  }
}
