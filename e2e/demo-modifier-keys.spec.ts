import type { Page } from '@playwright/test';
import { expect, test } from './support/demo-clock';
import { hold, INPUTS, recordTexts, tap } from './support/demo-page';

test.use({ hasTouch: true, timezoneId: 'America/Los_Angeles' });

async function openOn(page: Page, day: string) {
  await page.clock.setSystemTime(`${day}T12:00:00-08:00`);
  await page.goto('/modifier-keys');
  return page.getByRole('heading', { level: 2 });
}

const button = (page: Page, name: string) => page.getByRole('button', { name, exact: true });
const badge = (page: Page, text: string) => page.locator('.badge', { hasText: text });
const days = (page: Page) => page.getByRole('cell').filter({ hasText: /\d/ });

for (const input of INPUTS) {
  test(`${input}: a hold runs over the year's end, from a 31st`, async ({ page, clock }) => {
    const shown = await recordTexts(await openOn(page, '2023-10-31'));
    const release = await hold(button(page, 'Next month'), input);
    await clock.pass(2000);
    await expect.poll(async () => (await shown()).length).toBeGreaterThan(4);
    await release();
    expect((await shown()).slice(0, 5).map(({ text }) => text)).toEqual([
      'November 2023',
      'December 2023',
      'January 2024',
      'February 2024',
      'March 2024',
    ]);
  });
}

for (const input of ['mouse', 'Space'] as const) {
  test(`${input}: Shift switches to years, more slowly, and back`, async ({ page, clock }) => {
    const shown = await recordTexts(await openOn(page, '2024-02-29'));
    const steps = async () =>
      (await shown()).flatMap(({ text, at }, index, all) => {
        const before = all[index - 1];
        const days = before && (Date.parse(`1 ${before.text}`) - Date.parse(`1 ${text}`)) / 864e5;
        return before ? [{ unit: days > 360 ? 'y' : 'm', wait: at - before.at }] : [];
      });
    const units = async () => {
      await clock.pass(500);
      return (await steps()).map(({ unit }) => unit).join('');
    };

    const release = await hold(button(page, 'Previous month'), input);
    await expect.poll(units).toMatch(/^m{5,}$/);
    await page.keyboard.down('Shift');
    await expect.poll(units).toMatch(/^m+y{4,}$/);
    await expect(badge(page, 'By years')).toBeVisible();
    await page.keyboard.up('Shift');
    await expect.poll(units).toMatch(/^m+y+m{5,}$/);
    await release();

    const taken = await steps();
    const medianWait = (unit: string) => {
      const waits = taken.filter((step) => step.unit === unit).map(({ wait }) => wait);
      return waits.sort((a, b) => a - b)[Math.floor(waits.length / 2)];
    };
    expect(medianWait('y')).toBeGreaterThan(2 * medianWait('m'));
  });
}

for (const [year, length, firstColumn] of [
  [2024, 29, 3],
  [2025, 28, 5],
  [2000, 29, 1],
  [2100, 28, 0],
]) {
  test(`February ${year} has ${length} days, under the right weekdays`, async ({ page }) => {
    const month = await openOn(page, `${year - 1}-01-31`);
    await tap(button(page, 'Next month'), 'touch');
    await tap(button(page, 'Next year'), 'touch');
    await expect(month).toHaveText(`February ${year}`);
    await expect(days(page)).toHaveCount(length);
    await expect(page.getByRole('cell').nth(firstColumn)).toHaveText('1');
    await expect(badge(page, 'Leap year')).toHaveCount(length - 28);

    await button(page, 'Today').click();
    await expect(month).toHaveText(`January ${year - 1}`);
    await expect(page.locator('[aria-current=date]')).toHaveText('31');
  });
}
