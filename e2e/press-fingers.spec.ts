import { Fingers } from './support/contact';
import { expect, test } from './support/press';

// Several fingers at once, which only Chromium can be sent.

test('one thumb holds and drifts while the other taps and holds', async ({ page, press }) => {
  await press.openScene('jog');
  const fingers = new Fingers(press.cdp);
  const [up, left] = [await press.centre('up'), await press.centre('left')];
  await fingers.down(0, up);
  await fingers.down(1, left);
  await fingers.move(0, { x: up.x, y: up.y - 24 });
  await fingers.up(1);
  await fingers.down(1, left);
  // The two move apart, as in a pinch.
  await fingers.move(0, { x: up.x - 50, y: up.y - 40 });
  await fingers.move(1, { x: left.x + 80, y: left.y + 40 });
  const held = ['up start', 'left start', 'left release 1', 'left start'];
  await press.settlesOn(...held);
  await fingers.up(0);
  await press.settlesOn(...held, 'up release 1');
  await fingers.up(1);
  await press.settlesOn(...held, 'up release 1', 'left release 1');
  expect(await page.evaluate('[scrollY, visualViewport.scale]')).toEqual([0, 1]);
});

for (const [first, second, expected] of [
  ['post', 'post', ['cancel']],
  ['post', 'outside', ['cancel']],
  ['outside', 'post', ['cancel']],
  ['post', 'confirm', ['cancel', 'cancel']],
] as const) {
  test(`a finger on #${first} and a second on #${second} make no long press`, async ({
    page,
    press,
  }) => {
    await press.openScene('jog', '&still');
    const fingers = new Fingers(press.cdp);
    const beside = await press.centre(second);
    await fingers.down(0, await press.centre(first));
    await fingers.down(1, { ...beside, x: beside.x + 25 });
    await expect.poll(() => press.log()).toEqual(expected);
    await page.evaluate('pass(1000)');
    await fingers.up(0);
    await fingers.up(1);
    await page.evaluate('pass(1000)');
    expect(await press.log()).toEqual(expected);
  });
}
