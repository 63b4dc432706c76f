import type { Page } from '@playwright/test';
import { expect, test } from './support/demo-clock';
import { fact, hold, INPUTS, tap } from './support/demo-page';

test.use({ hasTouch: true });
test.beforeEach(({ page }) => page.goto('/hold-to-repeat'));

function control(page: Page, name: string) {
  const card = page.getByRole('group', { name });
  return {
    card,
    volume: card.locator('.figure'),
    raise: card.getByRole('button', { name: 'Raise' }),
    lower: card.getByRole('button', { name: 'Lower' }),
  };
}

for (const [name, took, steps] of [
  ['Linear', '10.3 s', 100],
  ['Exponential', '4.8 s', 45],
] as const) {
  test(`${name}: a held button goes from 0 to 100 in ${took}`, async ({ page, clock }) => {
    const { card, volume, raise } = control(page, name);
    const release = await hold(raise);
    await clock.pass(11_000);
    await expect(volume).toHaveText('100');
    // The limit ends the hold, with the mouse still down.
    await expect(raise).not.toHaveAttribute('data-pressed');
    await release();

    await expect(fact(card, 'Hold took')).toHaveText(took);
    await expect(fact(card, 'Steps')).toHaveText(`${steps}`);
    await expect(card.getByRole('status')).toHaveText('Volume 100');
    const plotted = (await card.locator('path.line').getAttribute('d'))!.split('L');
    expect(plotted).toHaveLength(steps);
    expect(plotted.at(-1)).toMatch(/ 0h0$/);
  });
}

for (const input of INPUTS) {
  test(`${input}: a tap is one step, a hold repeats, and 0 is the floor`, async ({
    page,
    clock,
  }) => {
    const { volume, raise, lower } = control(page, 'Linear');
    await tap(raise, input);
    await expect(volume).toHaveText('1');

    let release = await hold(raise, input);
    await clock.pass(900);
    await expect(volume).toHaveText(input === 'touch' ? '6' : '7');
    await release();
    await expect(raise).not.toHaveAttribute('data-pressed');

    release = await hold(lower, input);
    await clock.pass(2000);
    await expect(lower).toBeDisabled();
    await expect(lower).not.toHaveAttribute('data-pressed');
    await release();
    await expect(volume).toHaveText('0');
    await expect(control(page, 'Exponential').volume).toHaveText('0');
  });
}
