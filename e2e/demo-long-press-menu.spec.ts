import type { Page } from '@playwright/test';
import { type Phase, type Point, sendTouch } from './support/contact';
import { expect, test } from './support/demo-clock';
import { hold, INPUTS, tap } from './support/demo-page';

test.use({ hasTouch: true });
test.beforeEach(({ page }) => page.goto('/long-press-menu'));

const row = (page: Page, title: string) => page.locator('demo-track-list li', { hasText: title });
const titles = (page: Page) => page.locator('demo-track-list .title');
const status = (page: Page) => page.locator('demo-track-list').getByRole('status');

async function centreOf(page: Page, title: string): Promise<Point> {
  const { x, y, width, height } = (await row(page, title).boundingBox())!;
  return { x: x + width / 2, y: y + height / 2 };
}

for (const input of ['mouse', 'touch'] as const) {
  test(`${input}: a tap plays, and a hold opens a menu at the finger`, async ({ page, clock }) => {
    await tap(row(page, 'First light'), input);
    await expect(status(page)).toHaveText('Playing First light.');

    const release = await hold(row(page, 'Paper boats'), input);
    await clock.pass(500);
    const menu = page.getByRole('menu', { name: 'Paper boats' });
    await expect(menu).toBeVisible();
    await release();
    const [finger, corner] = [await centreOf(page, 'Paper boats'), (await menu.boundingBox())!];
    expect(Math.hypot(corner.x - finger.x, corner.y - finger.y)).toBeLessThan(5);
    await expect(status(page)).toHaveText('Playing First light.');

    await tap(menu.getByRole('menuitem', { name: 'Move up' }), input);
    await expect(titles(page).nth(1)).toHaveText('Paper boats');
    await expect(menu).toBeHidden();
  });

  test(`${input}: a slow drag moves a row, with no menu and no play`, async ({ page, clock }) => {
    const cdp = await page.context().newCDPSession(page);
    const send = async (phase: Phase, at: Point) => {
      if (input === 'touch') {
        return sendTouch(cdp, phase, at);
      }
      await page.mouse.move(at.x, at.y);
      if (phase !== 'move') {
        await page.mouse[phase]();
      }
    };
    const [from, to] = [await centreOf(page, 'First light'), await centreOf(page, 'Paper boats')];
    await send('down', from);
    for (let part = 1; part <= 5; part++) {
      await clock.pass(200);
      await send('move', { x: from.x, y: from.y + ((to.y - from.y) * part) / 5 });
    }
    await send('up', to);
    await expect(status(page)).toHaveText('First light is number 3.');
    await expect(titles(page).nth(2)).toHaveText('First light');
    await expect(page.getByRole('menu')).toHaveCount(0);
    await expect(page.locator('li[aria-current=true]')).toHaveCount(0);
  });
}

for (const input of INPUTS) {
  test(`${input}: a row's button opens the same menu, and the row does not play`, async ({
    page,
  }) => {
    await tap(page.getByRole('button', { name: 'Options for First light' }), input);
    await tap(page.getByRole('menuitem', { name: 'Move down' }), input);
    await expect(status(page)).toHaveText('First light is number 2.');
    await expect(page.locator('li[aria-current=true]')).toHaveCount(0);
  });
}
