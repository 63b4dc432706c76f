import type { APIRequestContext, Page } from '@playwright/test';
import type { JogState } from '../projects/demo-api/src/jog/model';
import { Fingers } from './support/contact';
import { expect, test } from './support/demo';
import { fact, hold, numberIn } from './support/demo-page';

test.use({ hasTouch: true });
test.beforeEach(({ page }) => page.goto('/hold-to-run'));

const button = (page: Page, direction: string) =>
  page.getByRole('button', { name: `Move ${direction}` });
const status = (page: Page) => page.locator('demo-jog-table').getByRole('status');
const machine = async (request: APIRequestContext): Promise<JogState> =>
  (await request.get('/api/jog')).json();

for (const input of ['mouse', 'Space'] as const) {
  test(`${input}: the head moves while a button is held, and stops at the release`, async ({
    page,
    request,
  }) => {
    const release = await hold(button(page, 'right'), input);
    await expect(status(page)).toHaveText('Moving right');
    await expect.poll(() => numberIn(fact(page, 'X in mm'))).toBeGreaterThan(102);
    await release();
    await expect(status(page)).toHaveText('Stopped');
    expect(await machine(request)).toMatchObject({ y: 100, moving: [], stoppedBy: 'request' });
  });
}

test('two fingers move the head diagonally, and each stops its own axis', async ({ page }) => {
  const fingers = new Fingers(await page.context().newCDPSession(page));
  for (const [id, direction] of ['up', 'left'].entries()) {
    const { x, y } = (await button(page, direction).boundingBox())!;
    await fingers.down(id, { x: x + 30, y: y + 30 });
    await fingers.move(id, { x: x + 30, y: y + 6 });
  }
  await expect(status(page)).toHaveText(/Moving (up and left|left and up)/);
  await fingers.up(0);
  await expect(status(page)).toHaveText('Moving left');
  await fingers.up(1);
  await expect(status(page)).toHaveText('Stopped');
});

test('leaving the page during a hold sends the stop', async ({ page, request }) => {
  await hold(button(page, 'down'));
  await expect(status(page)).toHaveText('Moving down');
  const stop = page.waitForResponse((response) => response.request().method() === 'DELETE');
  await page.getByRole('link', { name: 'Hold to repeat' }).dispatchEvent('click');
  await stop;
  expect((await machine(request)).moving).toEqual([]);
});

test('the server stops by itself when the stop is lost', async ({ page }) => {
  await page.getByLabel('Lose each stop').check();
  const release = await hold(button(page, 'up'));
  await expect(status(page)).toHaveText('Moving up');
  await release();
  await expect(status(page)).toHaveText('Stopped: no heartbeat');
});

test('a move that lost its network stops, and does not resume when that is back', async ({
  page,
  request,
}) => {
  await hold(button(page, 'up'));
  await expect(status(page)).toHaveText('Moving up');
  await page.route('**/api/jog/moves/*', (route) => route.abort());
  await expect.poll(async () => (await machine(request)).stoppedBy).toBe('watchdog');
  const stopped = await machine(request);
  await page.unrouteAll();
  await expect(page.getByRole('alert')).toHaveText(/Press again/);
  expect(await machine(request)).toEqual(stopped);
});

test("a screen reader's click moves the head by 1 mm", async ({ page }) => {
  await button(page, 'left').evaluate((element: HTMLElement) => element.click());
  await expect(fact(page, 'X in mm')).toHaveText('99.0');
});

test('the server refuses a heartbeat that its stop has overtaken, and a bad direction', async ({
  request,
}) => {
  await request.delete('/api/jog/moves/late');
  const late = await request.put('/api/jog/moves/late', { data: { direction: 'up' } });
  const bad = await request.put('/api/jog/moves/new', { data: { direction: 'in' } });
  expect([late.status(), bad.status()]).toEqual([409, 400]);
  expect(await machine(request)).toMatchObject({ x: 100, y: 100, moving: [] });
});
