import type { CDPSession, Page } from '@playwright/test';
import { type Point, sendTouch } from './support/contact';
import { test } from './support/press';

// On real timers. Each event carries the time at which the user made it, as the system's events do.

const INPUTS = ['mouse', 'touch', 'Space'] as const;
type Input = (typeof INPUTS)[number];

function send(cdp: CDPSession, input: Input, phase: 'down' | 'up', at: Point, ms: number) {
  const timestamp = ms / 1000;
  if (input === 'touch') {
    return sendTouch(cdp, phase, at, timestamp);
  }
  if (input === 'mouse') {
    const type = phase === 'down' ? 'mousePressed' : 'mouseReleased';
    return cdp.send('Input.dispatchMouseEvent', {
      ...at,
      type,
      timestamp,
      button: 'left',
      clickCount: 1,
    });
  }
  const type = phase === 'down' ? 'keyDown' : 'keyUp';
  const space = { key: ' ', code: 'Space', windowsVirtualKeyCode: 32 };
  return cdp.send('Input.dispatchKeyEvent', { ...space, type, timestamp });
}

/** Blocks the page for 900 ms, starting in the task after the next press has begun. */
function blockAfterPress(page: Page) {
  return page.evaluate(() => {
    const block = () => {
      const until = performance.now() + 900;
      while (performance.now() < until);
    };
    for (const type of ['pointerdown', 'keydown']) {
      addEventListener(type, () => setTimeout(block), { once: true });
    }
  });
}

/** Sends a press of this length. It waits for no reply in between, since a busy page gives none. */
async function pressFor(cdp: CDPSession, input: Input, at: Point, ms: number) {
  const start = Date.now();
  const down = send(cdp, input, 'down', at, start);
  await new Promise((done) => setTimeout(done, ms));
  await Promise.all([down, send(cdp, input, 'up', at, start + ms)]);
}

for (const input of INPUTS) {
  for (const id of ['confirm', 'post']) {
    test(`${input}: a tap on #${id} is short, however busy the page`, async ({ page, press }) => {
      await press.openScene('jog');
      await page.locator(`#${id}`).focus();
      const at = await press.centre(id);
      await blockAfterPress(page);
      await pressFor(press.cdp, input, at, 150);
      await press.settlesOn('short', 'click');
    });
  }
}

test('a long press is long, though the page hears of both its events at once', async ({
  page,
  press,
}) => {
  await press.openScene('jog');
  const at = await press.centre('confirm');
  // An event's time stamp cannot lie before the page began to load.
  await page.waitForFunction(() => performance.now() > 1500);
  const now = Date.now();
  await Promise.all([
    send(press.cdp, 'mouse', 'down', at, now - 1500),
    send(press.cdp, 'mouse', 'up', at, now),
  ]);
  await press.settlesOn('long', 'end');
});

test('a tap on a button that repeats is one step and a click, however busy the page', async ({
  page,
  press,
}) => {
  const at = await press.centre('plain');
  await blockAfterPress(page);
  await pressFor(press.cdp, 'mouse', at, 150);
  await press.settlesOn('start mouse', 'step', 'end release', 'click');
});
