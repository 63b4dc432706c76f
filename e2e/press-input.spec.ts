import { expect, Hand, test } from './support/press';

// In Chromium, on real timers. The cases for every engine are in engines/press.

const INPUTS: [Hand, string][] = [
  ['mouse', 'mouse'],
  ['touch', 'touch'],
  ['Space', 'keyboard'],
];

test.describe('the mouse', () => {
  test('stops under an ancestor that stops the release', async ({ page, press }) => {
    await page.evaluate(() => {
      for (const type of ['pointerup', 'mouseup']) {
        document.body.addEventListener(type, (event) => event.stopPropagation(), true);
      }
    });
    await press.down('mouse', 'plain');
    await press.repeats();
    await press.up();
    await press.settlesOn('start mouse', 'step', 'end release');
  });

  test('takes no step for the right or the middle button', async ({ page, press }) => {
    await page.locator('#plain').click({ button: 'middle' });
    await page.locator('#plain').click({ button: 'right' });
    await press.settlesOn();
  });

  for (const [button, reason] of [
    ['right', 'cancel'],
    ['middle', 'release'],
  ] as const) {
    test(`stops when it is released with the ${button} button down`, async ({ page, press }) => {
      await press.down('mouse', 'plain');
      await press.repeats();
      await page.mouse.down({ button });
      await press.up();
      await press.settlesOn('start mouse', 'step', `end ${reason}`);
    });
  }
});

test.describe('a finger', () => {
  test('scrolls the page from the button, with no step', async ({ page, press }) => {
    await press.open({ patient: true });
    await press.down('touch', 'plain');
    await press.slide(60);
    await press.up();
    await press.settlesOn('start touch', 'end cancel');
    await expect.poll(() => page.evaluate('scrollY')).toBeGreaterThan(0);
  });

  for (const touchAction of ['auto', 'none']) {
    test(`cancels a long press by moving, with touch-action: ${touchAction}`, async ({
      page,
      press,
    }) => {
      await page.locator('#confirm').evaluate((button, value) => {
        button.style.touchAction = value;
      }, touchAction);
      await press.down('touch', 'confirm');
      await press.slide(25);
      await press.up();
      await press.settlesOn('cancel');
    });
  }

  test("holds a link past the browser's long touch, and selects nothing", async ({
    page,
    press,
  }) => {
    await press.down('touch', 'link');
    await press.repeats(12);
    await press.up();
    await press.settlesOn('start touch', 'step', 'end release');
    expect(await page.evaluate('[location.hash, String(getSelection())]')).toEqual(['', '']);
  });

  test('holds on while a second finger taps', async ({ press }) => {
    const first = { ...(await press.centre('plain')), id: 0 };
    const second = { x: first.x + 20, y: first.y, id: 1 };
    await press.down('touch', 'plain');
    await press.repeats(1);
    const send = (type: 'touchStart' | 'touchEnd', touchPoints: (typeof first)[]) =>
      press.cdp.send('Input.dispatchTouchEvent', { type, touchPoints });
    await send('touchStart', [first, second]);
    await send('touchEnd', [second]);
    await press.repeats();
    await press.up();
    await press.settlesOn('start touch', 'step', 'end release');
  });
});

test.describe('the keyboard', () => {
  for (const [key, id, clicks] of [
    ['Enter', 'plain', 1],
    ['Enter', 'link', 1],
    ['Space', 'plain', 1],
    ['Space', 'role', 0],
  ] as const) {
    test(`adds no step, click or scroll as the system repeats ${key} on #${id}`, async ({
      page,
      press,
    }) => {
      await press.open({ patient: true });
      await press.down(key, id);
      for (let repeat = 0; repeat < 10; repeat++) {
        await page.keyboard.down(key);
      }
      await press.up();
      await expect
        .poll(async () => (await press.log()).sort())
        .toEqual([...Array(clicks).fill('click'), 'end release', 'start keyboard', 'step']);
      expect(await page.evaluate('scrollY')).toBe(0);
    });
  }

  for (const other of ['Tab', 'Meta']) {
    test(`stops when ${other} is pressed while Space is held`, async ({ page, press }) => {
      await press.down('Space', 'plain');
      await press.repeats();
      await page.keyboard.press(other);
      await press.settlesOn('start keyboard', 'step', 'end blur');
    });
  }

  test('types a space into a field inside the host', async ({ page, press }) => {
    await press.tap('Space', 'field');
    await expect(page.locator('#field')).toHaveValue(' ');
    await press.settlesOn();
  });
});

test.describe('a handler', () => {
  const handlers = [
    ['disables the button', 'plain.disabled = true', 'plain.disabled = false'],
    ['sets aria-disabled', 'plain.ariaDisabled = "true"', 'plain.ariaDisabled = null'],
    ['sets forcePressDisabled', 'off.set(true)', 'off.set(false)'],
  ];
  for (const [what, disable, enable] of handlers) {
    for (const [hand, input] of [INPUTS[0], INPUTS[2]]) {
      test(`that ${what} stops a hold by ${hand} for good`, async ({ page, press }) => {
        await page.evaluate(`void (onStep = (index) => { if (index === 2) ${disable} })`);
        await press.down(hand, 'plain');
        await expect.poll(() => press.log()).toContain('end disabled');
        await page.evaluate(enable);
        await press.up();
        await press.settlesOn(`start ${input}`, 'step', 'end disabled');
      });
    }
  }

  test('that destroys the button ends the hold, with no error', async ({ page, press }) => {
    await page.evaluate('void (onStep = (index) => index === 2 && shown.set(false))');
    await press.down('mouse', 'plain');
    await expect(page.locator('#plain')).toHaveCount(0);
    await press.settlesOn('start mouse', 'step', 'end disabled');
  });

  for (const [hand, input] of INPUTS.slice(0, 2)) {
    test(`that replaces the icon under the ${hand} loses no release`, async ({ page, press }) => {
      await page.evaluate('void (onStep = () => (plain.innerHTML = "<b>Plain</b>"))');
      await press.down(hand, 'plain');
      await press.repeats();
      await press.up();
      await press.settlesOn(`start ${input}`, 'step', 'end release');
    });
  }

  const COVER = `document.body.insertAdjacentHTML('beforeend',
    '<button style="position: fixed; inset: 0; width: 100%" onclick="log.push(\\'ghost\\')">')`;

  test('that covers the button on a tap does not have the cover clicked', async ({
    page,
    press,
  }) => {
    await press.open({ patient: true });
    await page.evaluate(`void (onStep = () => ${COVER})`);
    await press.tap('touch', 'plain');
    await press.settlesOn('start touch', 'step', 'end release');
  });

  test('that destroys the button under a finger has nothing clicked in its place', async ({
    page,
    press,
  }) => {
    await page.goto('/?wait=10');
    await page.evaluate(`void (onStep = () => { shown.set(false); ${COVER} })`);
    await press.down('touch', 'plain');
    await page.locator('#plain').waitFor({ state: 'detached' });
    await press.up();
    await press.settlesOn('start touch', 'step', 'end disabled');
  });

  test('in a closed shadow root still gets the click of a tap', async ({ press }) => {
    await press.open({ patient: true });
    await press.tap('touch', 'shadow');
    await press.settlesOn('step', 'end', 'click');
  });

  test('that blocks for a second causes no burst', async ({ page, press }) => {
    await page.evaluate(`times = []; void (onStep = (index) => {
      const until = performance.now() + (index === 1 ? 1000 : 0);
      while (performance.now() < until);
      times.push(performance.now());
    })`);
    await press.down('mouse', 'plain');
    await press.repeats(6);
    await press.up();
    const times = await page.evaluate<number[]>('times');
    expect(Math.min(...times.slice(1).map((time, at) => time - times[at]))).toBeGreaterThan(50);
  });

  for (const [hand, input] of INPUTS) {
    test(`that calls alert() stops a hold by ${hand}`, async ({ page, press }) => {
      const isShell = await page.evaluate(() => !('chrome' in window));
      test.skip(isShell, 'A headless shell has no window for a dialog to take the focus from.');
      await page.evaluate('void (onStep = (index) => index === 2 && alert("Stop"))');
      // Playwright makes a page believe that it always has the focus. Only a change undoes that.
      for (const enabled of [true, false]) {
        await press.cdp.send('Emulation.setFocusEmulationEnabled', { enabled });
      }
      await page.bringToFront();
      const opened = page.waitForEvent('dialog');
      await press.down(hand, 'plain');
      await (await opened).dismiss();
      await press.settlesOn(`start ${input}`, 'step', 'end blur');
    });
  }

  test('that moves the focus out of the window stops it', async ({ page, press }) => {
    await page.evaluate('void (onStep = (index) => index === 2 && frame.contentWindow.focus())');
    await press.down('mouse', 'plain');
    await press.settlesOn('start mouse', 'step', 'end blur');
  });
});

for (const id of ['frame', 'shadow']) {
  test(`the service follows a button in the ${id}, to a release outside it`, async ({
    page,
    press,
  }) => {
    await press.down('mouse', id);
    await press.moveTo('outside');
    await press.repeats();
    await press.up();
    await expect.poll(() => press.log()).toContain('end');

    // The mouse has left the focus on the button.
    await page.evaluate('log.length = 0');
    await page.keyboard.down('Space');
    await press.repeats();
    await page.keyboard.up('Space');
    await press.settlesOn('step', 'end');
  });
}
