import type { Page } from '@playwright/test';
import { expect, test } from './support/demo';
import { fact, hold, INPUTS, numberIn, recordTexts, tap } from './support/demo-page';

test.use({ hasTouch: true });
test.beforeEach(({ page }) => page.goto('/volume'));

function control(page: Page, name: string) {
  const card = page.getByRole('group', { name });
  return {
    card,
    volume: card.locator('.figure'),
    raise: card.getByRole('button', { name: 'Raise' }),
    lower: card.getByRole('button', { name: 'Lower' }),
  };
}

/** From the next press on, runs a bare chain of 100 ms timers, to see how late this machine is. */
function watchBareTimers(page: Page) {
  return page.evaluateHandle(() => {
    const ticks: number[] = [];
    const tick = () => {
      ticks.push(performance.now());
      setTimeout(tick, 100);
    };
    addEventListener('pointerdown', tick, { once: true, capture: true });
    return ticks;
  });
}

for (const [name, seconds] of [
  ['Linear', 10.3],
  ['Exponential', 4.8],
] as const) {
  test(`${name}: a held button goes from 0 to 100 in about ${seconds} s`, async ({ page }) => {
    const { card, volume, raise } = control(page, name);
    const shown = await recordTexts(volume);
    const bareTimers = await watchBareTimers(page);
    const release = await hold(raise);
    await expect(volume).toHaveText('100', { timeout: 60_000 });
    // The limit ends the hold, with the mouse still down.
    await expect(raise).not.toHaveAttribute('data-pressed');
    await release();

    const end = (await shown()).at(-1)!.at;
    const ticks = (await bareTimers.jsonValue()).filter((at) => at <= end);
    const took = (end - ticks[0]) / 1000;
    const slowdown = Math.max(1, took / (ticks.length * 0.1));
    const steps = await numberIn(fact(card, 'Steps'));
    console.log(
      `${name}: ${took.toFixed(2)} s, ${steps} steps; timers ran at ${slowdown.toFixed(2)}x`,
    );
    for (const time of [took, await numberIn(fact(card, 'Hold took'))]) {
      expect(time).toBeGreaterThan(seconds - 0.2);
      expect(time).toBeLessThan(seconds * 1.1 * slowdown);
    }
    await expect(volume).toHaveText('100');
    await expect(card.getByRole('status')).toHaveText('Volume 100');

    const plotted = (await card.locator('path.line').getAttribute('d'))!.split('L');
    expect(plotted).toHaveLength(steps);
    expect(plotted.at(-1)).toMatch(/ 0h0$/);
  });
}

test('when no timer is late, the holds take exactly 10.3 s and 4.8 s', async ({ page }) => {
  await page.clock.install({ time: 0 });
  await page.reload();
  await expect(page.getByRole('heading', { name: 'Linear' })).toBeVisible();
  await page.clock.pauseAt(3_600_000);

  for (const [name, took, steps] of [
    ['Linear', '10.3 s', '100'],
    ['Exponential', '4.8 s', '45'],
  ]) {
    const { card, volume, raise } = control(page, name);
    const release = await hold(raise, 'Space');
    await page.clock.runFor(11_000);
    await release();
    await expect(volume).toHaveText('100');
    await expect(fact(card, 'Hold took')).toHaveText(took);
    await expect(fact(card, 'Steps')).toHaveText(steps);
  }
});

for (const input of INPUTS) {
  test(`${input}: a tap is one step, a hold repeats, and 0 is the floor`, async ({ page }) => {
    const { volume, raise, lower } = control(page, 'Linear');
    await tap(raise, input);
    await expect(volume).toHaveText('1');

    let release = await hold(raise, input);
    await expect.poll(() => numberIn(volume)).toBeGreaterThan(5);
    await release();
    await expect(raise).not.toHaveAttribute('data-pressed');

    release = await hold(lower, input);
    await expect(lower).toBeDisabled();
    await expect(lower).not.toHaveAttribute('data-pressed');
    await release();
    await expect(volume).toHaveText('0');
    await expect(control(page, 'Exponential').volume).toHaveText('0');
  });
}
