import type { Locator, Page } from '@playwright/test';
import { type Clock, expect, test } from './support/demo-clock';
import { fact, hold, INPUTS, recordTexts, tap } from './support/demo-page';

test.use({ hasTouch: true });
test.beforeEach(({ page }) => page.goto('/hold-to-confirm'));

const button = (page: Page, name: string) => page.getByRole('button', { name, exact: true });
const bin = (page: Page) => button(page, 'Delete Launch plan');
const armed = (page: Page) => page.getByRole('listitem').getByText('Release to delete');
const seats = (page: Page) => page.getByRole('spinbutton', { name: 'Seats' });

for (const input of INPUTS) {
  test(`${input}: a full hold deletes on release, with no question`, async ({ page, clock }) => {
    const release = await hold(bin(page), input);
    await clock.pass(1000);
    await expect(armed(page)).toBeVisible();
    await expect(bin(page)).toBeVisible();
    await release();
    await expect(page.getByRole('status')).toHaveText('Deleted Launch plan.');
    await expect(page.locator('.ring')).toHaveCount(3);
    await expect(page.getByRole('dialog')).toBeHidden();

    await button(page, 'Restore all').click();
    await expect(bin(page)).toBeVisible();
  });

  test(`${input}: a short press asks first`, async ({ page }) => {
    const dialog = page.getByRole('dialog', { name: 'Delete “Launch plan”?' });
    await tap(bin(page), input);
    await tap(button(page, 'Keep'), input);
    await expect(dialog).toBeHidden();

    await tap(bin(page), input);
    await tap(dialog.getByRole('button', { name: 'Delete' }), input);
    await expect(page.getByRole('status')).toHaveText('Deleted Launch plan.');
    await expect(dialog).toBeHidden();
    await expect(bin(page)).toBeHidden();
  });

  test(`${input}: a tap adds one and a hold a dozen, never both`, async ({ page, clock }) => {
    const eggs = fact(page, 'In the basket');
    const release = await hold(button(page, 'Add eggs'), input);
    await clock.pass(500);
    await expect(eggs).toHaveText('12');
    await release();
    await tap(button(page, 'Add eggs'), input);
    await expect(page.getByRole('status')).toHaveText('13 in the basket.');
  });

  test(`${input}: a hold changes the form, and is announced once`, async ({ page, clock }) => {
    const announced = await recordTexts(page.getByRole('status'));
    const release = await hold(button(page, 'More seats'), input);
    await clock.pass(1500);
    await expect(seats(page)).toHaveValue(/\d\d/);
    await release();
    await expect(page.getByRole('status')).toHaveText(/Seats/);
    const value = await seats(page).inputValue();
    await button(page, 'Book').click();
    await expect(page.getByRole('status')).toHaveText(/Booked/);
    expect((await announced()).map(({ text }) => text)).toEqual([
      `Seats: ${value}.`,
      `Booked for ${value}.`,
    ]);
  });
}

test('the focus starts on the safe answer, and is never lost', async ({ page, clock }) => {
  await bin(page).press('Enter');
  await expect(button(page, 'Keep')).toBeFocused();
  await page.keyboard.press('Enter');
  await expect(bin(page)).toBeFocused();

  const release = await hold(bin(page), 'Space');
  await clock.pass(1000);
  await expect(armed(page)).toBeVisible();
  await release();
  await expect(page.getByRole('heading', { name: 'Hold to delete' })).toBeFocused();
});

test('a click with no press, as from a screen reader, asks first', async ({ page }) => {
  await bin(page).evaluate((element: HTMLElement) => element.click());
  await expect(page.getByRole('dialog')).toBeVisible();
  await page.keyboard.press('Escape');
  await expect(page.getByRole('dialog')).toBeHidden();
  await expect(bin(page)).toBeVisible();
});

test('the tap that opens the dialog does not answer it too', async ({ page }) => {
  await page.setViewportSize({ width: 390, height: 640 });
  await tap(bin(page), 'touch');
  const answer = (await button(page, 'Delete').boundingBox())!;
  await page.keyboard.press('Escape');

  // Scrolled so that the dialog's Delete button will open right under the finger.
  const finger = { x: answer.x + answer.width - 4, y: answer.y + answer.height / 2 };
  const last = button(page, 'Delete Packing list');
  const box = (await last.boundingBox())!;
  await page.evaluate((by) => scrollBy(0, by), box.y + box.height / 2 - finger.y);
  await page.touchscreen.tap(finger.x, finger.y);

  await expect(page.getByRole('dialog', { name: 'Packing list' })).toBeVisible();
  await tap(button(page, 'Keep'), 'touch');
  await expect(page.locator('.ring')).toHaveCount(4);
});

test('sliding away from a closed ring, or Escape, deletes nothing', async ({ page, clock }) => {
  for (const giveUp of [() => page.mouse.move(5, 5), () => page.keyboard.press('Escape')]) {
    const release = await hold(bin(page));
    await clock.pass(1000);
    await expect(armed(page)).toBeVisible();
    await giveUp();
    await expect(armed(page)).toBeHidden();
    await release();
  }
  await expect(bin(page)).toBeVisible();
  await expect(page.getByRole('dialog')).toBeHidden();
});

test('the buttons go on from what was typed, and keep it in range', async ({ page, clock }) => {
  for (const typed of ['', '0', '2.5', '900']) {
    await seats(page).fill(typed);
    await expect(seats(page)).toHaveAttribute('aria-invalid', 'true');
  }
  await seats(page).press('Enter');
  await expect(page.getByRole('status')).toHaveText(/Not booked/);
  await button(page, 'Fewer seats').click();
  await expect(seats(page)).toHaveValue('250');
  await expect(button(page, 'More seats')).toBeDisabled();

  await seats(page).fill('4');
  const release = await hold(button(page, 'Fewer seats'));
  await clock.pass(1000);
  await expect(page.getByRole('status')).toHaveText('Seats: 1.');
  await release();
  await expect(seats(page)).toHaveAttribute('aria-invalid', 'false');
});

/** How many different looks the ring's sweep and its opacity take on during one hold. */
async function looksOfRing(ring: Locator, clock: Clock) {
  const looks = await ring.evaluateHandle((element) => {
    const seen = { sweeps: new Set(), opacities: new Set() };
    new MutationObserver(() => {
      const { backgroundImage, opacity } = getComputedStyle(element, '::after');
      seen.sweeps.add(backgroundImage);
      seen.opacities.add(opacity);
    }).observe(element, { attributeFilter: ['style'] });
    return seen;
  });
  await hold(ring);
  await clock.pass(1000);
  await expect(armed(ring.page())).toBeVisible();
  return looks.evaluate(({ sweeps, opacities }) => ({
    sweeps: sweeps.size,
    opacities: opacities.size,
  }));
}

test('the ring sweeps round', async ({ page, clock }) => {
  expect((await looksOfRing(bin(page), clock)).sweeps).toBeGreaterThan(3);
});

test('with reduced motion, the ring fades in instead', async ({ page, clock }) => {
  await page.emulateMedia({ reducedMotion: 'reduce' });
  const { sweeps, opacities } = await looksOfRing(bin(page), clock);
  expect(sweeps).toBe(1);
  expect(opacities).toBeGreaterThan(3);
});
