import type { Page } from '@playwright/test';
import { violations } from './support/axe';
import { test as onRunningClock } from './support/demo';
import { expect, test } from './support/demo-clock';
import { fact } from './support/demo-page';

const POLL = /\/api\/metrics$/;

const launcher = (page: Page) => page.getByRole('button', { name: 'Inspect polls' });
const panel = (page: Page) => page.getByRole('complementary', { name: 'Poll inspector' });
const row = (page: Page, name: string) =>
  panel(page).locator('cadence-poll-row', { hasText: name });

async function inspect(page: Page, path: string) {
  await page.goto(path);
  await launcher(page).click();
}

async function setFault(page: Page, fault: string) {
  await expect(await page.request.put('/api/metrics/fault', { data: { fault } })).toBeOK();
}

test('says why a poll waits through an outage, a 429 and a lost network', async ({
  page,
  clock,
}) => {
  const metrics = row(page, '/api/metrics');
  await inspect(page, '/outage');
  await expect(metrics).toContainText(/live.*Waiting for its interval.*this tab sends/);

  await setFault(page, 'outage');
  await clock.nextRequest(POLL);
  await clock.nextRequest(POLL);
  await expect(metrics).toContainText(/retrying.*Backing off after 2 failures \(network error\)/);
  await expect(fact(panel(page), 'Kind')).toHaveText('network');
  await expect(fact(panel(page), 'Attempts')).toHaveText('2');

  await setFault(page, 'none');
  await clock.nextRequest(POLL);
  await expect(panel(page)).toContainText('Last error, since recovered');
  await setFault(page, 'rate-limit');
  await clock.nextRequest(POLL);
  await expect(metrics).toContainText(/The server asked it to wait \(HTTP 429\).*next in [56] s/);
  await expect(fact(panel(page), 'Status')).toHaveText('429');
  await clock.pass(3000);
  await expect(metrics).toContainText(/next in [23] s/);

  await setFault(page, 'none');
  await page.context().setOffline(true);
  await clock.nextRequest(POLL);
  await expect(metrics).toContainText('The browser is offline');
  await page.context().setOffline(false);
  await expect(metrics).toContainText(/live.*Waiting for its interval/);
  await expect(panel(page).getByRole('table')).toContainText(
    /Request succeeded.*Offline.*Wait for the server.*HTTP 429.*Backoff.*network error/,
  );
});

test('says which of two tabs sends, and when the other takes over', async ({ page, context }) => {
  await inspect(page, '/optimistic-updates');
  await expect(row(page, 'board')).toContainText(/live.*this tab sends/);
  const second = await context.newPage();
  await inspect(second, '/optimistic-updates');
  await expect(row(second, 'board')).toContainText(/live.*follows another tab/);
  await expect(row(page, 'board')).toContainText('this tab sends');

  await page.close();
  await expect(row(second, 'board')).toContainText('this tab sends');
});

test('works by keyboard', async ({ page }) => {
  const button = (name: string | RegExp) => panel(page).getByRole('button', { name, exact: true });
  await page.goto('/optimistic-updates');
  await launcher(page).press('Enter');
  await expect(panel(page).getByRole('heading', { name: 'Polls' })).toBeFocused();
  const value = button(/^value/);
  await expect(value).toHaveAttribute('aria-expanded', 'true');
  for (const stop of [
    panel(page).getByRole('searchbox'),
    ...['Refresh all', 'Reset all', 'Close the inspector', /^board/].map(button),
    panel(page).getByRole('region', { name: 'Selected poll' }),
    ...['Refresh', 'Reset'].map(button),
    value,
  ]) {
    await page.keyboard.press('Tab');
    await expect(stop).toBeFocused();
  }
  await page.keyboard.press('Space');
  await expect(value).toHaveAttribute('aria-expanded', 'false');
  await page.keyboard.press('Escape');
  await expect(launcher(page)).toBeFocused();
});

for (const [colorScheme, width, ground] of [
  ['light', 1280, 'rgb(255, 255, 255)'],
  ['dark', 320, 'rgb(21, 23, 30)'],
] as const) {
  // axe waits for timers of its own.
  onRunningClock(`passes axe and fits, ${colorScheme} at ${width} px`, async ({ page }) => {
    await page.emulateMedia({ colorScheme, reducedMotion: 'reduce' });
    await page.setViewportSize({ width, height: 720 });
    await inspect(page, '/outage');
    await page.addStyleTag({ content: 'h2 { display: none !important }' });
    await expect(panel(page).getByRole('heading', { name: 'Polls' })).toBeVisible();
    await expect(panel(page).locator('cadence-panel')).toHaveCSS('background-color', ground);
    await expect(row(page, '/api/metrics')).toContainText('live');
    expect.soft(await violations(page, 'cadence-devtools')).toEqual([]);

    await setFault(page, 'error');
    await expect(fact(panel(page), 'Status')).toHaveText('500');
    expect.soft(await violations(page, 'cadence-devtools')).toEqual([]);
    for (const part of await panel(page).locator('.bar, .list, cadence-poll-details').all()) {
      expect(await part.evaluate((it) => it.scrollWidth - it.clientWidth)).toBe(0);
    }
  });
}

for (const [width, height] of [
  [375, 667],
  [1280, 720],
]) {
  test(`leaves every control of the page within reach at ${width} px`, async ({ page }) => {
    await page.setViewportSize({ width, height });
    await inspect(page, '/outage');
    await expect(row(page, '/api/metrics')).toContainText('live');
    const box = (await panel(page).locator('cadence-panel').boundingBox())!;
    expect(box.height).toBeLessThanOrEqual(Math.ceil(height / 2));

    const controls = page.locator('nav a:visible, main :is(button, input, select)');
    await expect(page.getByLabel('Healthy')).toBeEnabled();
    for (const control of await controls.all()) {
      await control.focus();
      const { y, height: size } = (await control.boundingBox())!;
      expect(y + size / 2).toBeLessThan(box.y);
    }
    await page.evaluate(() => scrollTo(0, document.documentElement.scrollHeight));
    const main = (await page.getByRole('main').boundingBox())!;
    expect(main.y + main.height).toBeLessThanOrEqual(box.y + 1);
  });
}
