import type { Browser } from '@playwright/test';
import { launch, type KeyInput } from 'puppeteer-core';
import { type Phase, type Point, sendPen, sendTap, sendTouch } from '../../support/contact';
import { startWebKit } from './webkit';

export type Pointer = 'mouse' | 'touch' | 'pen';

/** One page of a browser, with real input. */
export interface Engine {
  navigate(url: string): Promise<unknown>;
  /** The value of a JavaScript expression in the page. A promise is awaited. */
  execute<T>(expression: string): Promise<T>;
  point(pointer: Pointer, phase: Phase, at: Point): Promise<void>;
  /** A key that goes down while it is down repeats. */
  key(key: string, phase: 'down' | 'up'): Promise<void>;
  /** A finger's tap, where there is a finger. */
  tap?(at: Point): Promise<void>;
  close(): Promise<void>;
}

interface Mouse {
  move(x: number, y: number): Promise<void>;
  down(): Promise<void>;
  up(): Promise<void>;
}

async function useMouse(mouse: Mouse, phase: Phase, { x, y }: Point) {
  if (phase !== 'up') {
    await mouse.move(x, y);
  }
  if (phase !== 'move') {
    await mouse[phase]();
  }
}

export async function chromium(browser: Browser): Promise<Engine> {
  const context = await browser.newContext({ hasTouch: true });
  const page = await context.newPage();
  const cdp = await context.newCDPSession(page);
  return {
    navigate: (url) => page.goto(url),
    execute: (expression) => page.evaluate(expression),
    point: (pointer, phase, at) =>
      pointer === 'mouse'
        ? useMouse(page.mouse, phase, at)
        : (pointer === 'pen' ? sendPen : sendTouch)(cdp, phase, at),
    key: (key, phase) => page.keyboard[phase](key),
    tap: (at) => sendTap(cdp, at),
    close: () => context.close(),
  };
}

export async function firefox(): Promise<Engine> {
  const browser = await launch({
    browser: 'firefox',
    executablePath: process.env['FIREFOX_BIN'] || '/usr/bin/firefox-esr',
    // Puppeteer turns off Firefox's own traffic. Whatever it misses finds no host.
    extraPrefsFirefox: { 'network.dns.disabled': true, 'network.trr.mode': 5 },
    defaultViewport: { width: 1280, height: 720 },
    timeout: 120_000,
  });
  // In the first tab, keys click nothing.
  const page = await browser.newPage();
  await page.bringToFront();
  return {
    navigate: (url) => page.goto(url),
    execute: <T>(expression: string) => page.evaluate(expression) as Promise<T>,
    point: (_pointer, phase, at) => useMouse(page.mouse, phase, at),
    key: (key, phase) => page.keyboard[phase]((key === 'Space' ? ' ' : key) as KeyInput),
    close: () => browser.close(),
  };
}

const WEBDRIVER_KEYS: Record<string, string> = {
  Tab: '\uE004',
  Enter: '\uE006',
  Shift: '\uE008',
  Escape: '\uE00C',
  Space: '\uE00D',
  ArrowUp: '\uE013',
  ArrowDown: '\uE015',
};

export async function webkit(): Promise<Engine> {
  const { navigate, execute, actions, close } = await startWebKit();
  const act = (action: object) =>
    actions({
      type: 'pointer',
      id: 'mouse',
      parameters: { pointerType: 'mouse' },
      actions: [action],
    });
  const mouse: Mouse = {
    move: (x, y) => act({ type: 'pointerMove', x, y, duration: 0 }),
    down: () => act({ type: 'pointerDown', button: 0 }),
    up: () => act({ type: 'pointerUp', button: 0 }),
  };
  return {
    navigate,
    execute,
    point: (_pointer, phase, at) => useMouse(mouse, phase, at),
    key: (key, phase) => {
      const type = phase === 'down' ? 'keyDown' : 'keyUp';
      const value = WEBDRIVER_KEYS[key] ?? key;
      return actions({ type: 'key', id: 'keyboard', actions: [{ type, value }] });
    },
    close,
  };
}
