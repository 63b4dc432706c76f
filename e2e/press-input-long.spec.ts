import { expect, test } from './support/press';

for (const hand of ['mouse', 'touch', 'pen', 'Space', 'Enter'] as const) {
  test(`a short press by ${hand} is shortPress and one click`, async ({ press }) => {
    await press.open({ patient: true });
    await press.tap(hand, 'long');
    await press.settlesOn('short', 'click');
    expect(await press.log()).toHaveLength(2);
  });

  test(`a long press by ${hand} is longPress and no click`, async ({ page, press }) => {
    await press.down(hand, 'long');
    await expect.poll(() => press.log()).toEqual(['long']);
    if (hand === 'Space' || hand === 'Enter') {
      await page.keyboard.down(hand);
    }
    await press.up();
    await press.settlesOn('long');
  });

  test(`hold to confirm by ${hand} acts on the release`, async ({ page, press }) => {
    await press.down(hand, 'confirm');
    await expect(page.locator('#confirm')).toHaveCSS('--long-press-progress', '1');
    expect(await press.log()).toEqual([]);
    await press.up();
    await press.settlesOn('long');
    await expect(page.locator('#confirm')).toHaveCSS('--long-press-progress', '0');
  });
}

test('the mouse cancels by leaving, even if it comes back', async ({ page, press }) => {
  await press.down('mouse', 'confirm');
  await expect(page.locator('#confirm')).toHaveCSS('--long-press-progress', '1');
  await press.moveTo('outside');
  await press.moveTo('confirm');
  await press.up();
  await press.settlesOn('cancel');
});

for (const touchAction of ['auto', 'none']) {
  test(`a finger cancels by moving, with touch-action: ${touchAction}`, async ({ page, press }) => {
    await page.locator('#confirm').evaluate((button, value) => {
      button.style.touchAction = value;
    }, touchAction);
    await press.down('touch', 'confirm');
    await press.slide(25);
    await press.up();
    await press.settlesOn('cancel');
  });
}
