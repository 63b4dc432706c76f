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
    await page.goto('/volume');
    const card = page.getByRole('group', { name: 'Linear' });
    const raise = card.getByRole('button', { name: 'Raise' });
    const release = await hold(raise, input);
    await expect(raise).toHaveAttribute('data-pressed');
    await expect.poll(() => numberIn(card.locator('.figure'))).toBeGreaterThan(3);
    await release();
    await expect(raise).not.toHaveAttribute('data-pressed');
    // The limit ends a hold too, so only a lower figure shows that the release did.
    expect(await numberIn(card.locator('.figure'))).toBeLessThan(100);
  });
}

test('a poll shows new values, rides out a 500 and recovers', async ({ page }) => {
  await page.goto('/live');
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
