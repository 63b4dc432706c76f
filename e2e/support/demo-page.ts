import type { Locator, Page } from '@playwright/test';

export const INPUTS = ['mouse', 'touch', 'Space', 'Enter'] as const;

/** Presses a button with real input, and returns the function that releases it. */
export async function hold(button: Locator, input: (typeof INPUTS)[number] = 'mouse') {
  const page = button.page();
  if (input === 'mouse') {
    await button.hover();
    await page.mouse.down();
    return () => page.mouse.up();
  }
  if (input === 'touch') {
    await button.scrollIntoViewIfNeeded();
    const { x, y, width, height } = (await button.boundingBox())!;
    const finger = { x: x + width / 2, y: y + height / 2, radiusX: 8, radiusY: 8 };
    // Playwright's own touchscreen can only tap.
    const cdp = await page.context().newCDPSession(page);
    await cdp.send('Input.dispatchTouchEvent', { type: 'touchStart', touchPoints: [finger] });
    return async () => {
      await cdp.send('Input.dispatchTouchEvent', { type: 'touchEnd', touchPoints: [] });
    };
  }
  await button.focus();
  await page.keyboard.down(input);
  return () => page.keyboard.up(input);
}

/** A short press, with real input. */
export async function tap(button: Locator, input: (typeof INPUTS)[number]) {
  if (input === 'mouse') {
    await button.click();
  } else if (input === 'touch') {
    await button.tap();
  } else {
    await button.press(input);
  }
}

/** The figure under a label in a <dl>. */
export function fact(scope: Page | Locator, label: string) {
  return scope.locator(`dt:text-is("${label}") + dd`);
}

export async function numberIn(element: Locator) {
  return parseFloat((await element.innerText()).replaceAll(',', ''));
}

/** Records in the page each text that an element takes on, and when. Returns their reader. */
export async function recordTexts(element: Locator) {
  const record = await element.evaluateHandle((node) => {
    const seen: { text: string; at: number }[] = [];
    const note = () => seen.push({ text: node.textContent!.trim(), at: performance.now() });
    new MutationObserver(note).observe(node, {
      subtree: true,
      childList: true,
      characterData: true,
    });
    return seen;
  });
  return () => record.jsonValue();
}
