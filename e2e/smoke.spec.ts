// The short pass of `npm test`. It has to run on the Chromium from npm, which has no window.
import { expect, test } from './support/demo';
import { fact, hold, INPUTS, numberIn } from './support/demo-page';

test.use({ hasTouch: true });

test('every page of the navigation opens', async ({ page }) => {
  await page.goto('/');
  const links = page.getByRole('navigation').first().getByRole('link');
  await expect(links.nth(5)).toBeVisible();
  for (const link of await links.all()) {
    await link.click();
    await expect(link).toHaveAttribute('aria-current', 'page');
    await expect(page.getByRole('heading', { level: 1 })).toBeVisible();
  }
});

for (const input of INPUTS) {
  test(`${input}: a held button repeats until it is released`, async ({ page }) => {
    await page.clock.install({ time: 0 });
    await page.goto('/hold-to-repeat');
    const card = page.getByRole('group', { name: 'Linear' });
    const raise = card.getByRole('button', { name: 'Raise' });
    await raise.waitFor();
    // In real time, a slow machine would reach the limit, which ends a hold too.
    await page.clock.pauseAt(3_600_000);
    const volumeAfter = async (ms: number) => {
      await page.clock.runFor(ms);
      return numberIn(card.locator('.figure'));
    };

    const release = await hold(raise, input);
    await expect.poll(() => volumeAfter(500), { intervals: [0] }).toBeGreaterThan(3);
    await expect(raise).toHaveAttribute('data-pressed');
    await release();
    await expect(raise).not.toHaveAttribute('data-pressed');
    const released = await volumeAfter(50);
    expect(released).toBeLessThan(100);
    expect(await volumeAfter(1000)).toBe(released);
  });
}

test('a poll shows new values, rides out a 500 and recovers', async ({ page }) => {
  await page.goto('/outage');
  const status = page.locator('demo-poll-badge').first();
  const lastUpdate = fact(page, 'Last update');
  await expect(status).toHaveText('live');
  await expect(lastUpdate).not.toHaveText(await lastUpdate.innerText());

  await page.getByLabel('Error 500').check();
  await expect(status).toHaveText('retrying');
  await expect(fact(page, 'CPU')).toHaveText(/\d+%/);
  await page.getByLabel('Healthy').check();
  await expect(status).toHaveText('live');
});
