import { test as base, expect, Locator, Page } from '@playwright/test';
import express, { RequestHandler } from 'express';
import { once } from 'node:events';
import { AddressInfo } from 'node:net';

export { expect };

/** The API of one test. Every path under /api lists one order, whose status the test sets. */
class Api {
  status = 'packed';
  /** An HTTP status to fail with, or no answer at all. */
  fault: number | 'drop' | 'hang' | undefined;
  readonly fromServer: string[] = [];
  readonly fromBrowser: string[] = [];

  readonly handle: RequestHandler = (request, response) => {
    const isBrowser = request.get('User-Agent')?.includes('Chrome');
    (isBrowser ? this.fromBrowser : this.fromServer).push(request.originalUrl);
    if (this.fault === 'drop') {
      request.socket.destroy();
    } else if (this.fault === undefined) {
      // A browser would keep this reply for an hour, were a poll to let it.
      response.set('Cache-Control', 'max-age=3600').json([{ id: 1, status: this.status }]);
    } else if (this.fault !== 'hang') {
      response.sendStatus(this.fault);
    }
  };
}

/**
 * Serves `api` and the app's `pages` from one loopback origin, the test's `baseURL`.
 * An uncaught error, or anything that Angular logs with a code, fails the test.
 */
export const test = base.extend<{ api: Api }, { pages: { handle: RequestHandler } }>({
  pages: [{ handle: (_request, _response, next) => next() }, { scope: 'worker' }],
  // eslint-disable-next-line no-empty-pattern -- Playwright reads a fixture's needs from the pattern
  api: ({}, use) => use(new Api()),
  baseURL: async ({ api, pages }, use) => {
    const server = express().use('/api', api.handle).use(pages.handle).listen(0, '127.0.0.1');
    await once(server, 'listening');
    await use(`http://127.0.0.1:${(server.address() as AddressInfo).port}`);
    server.close().closeAllConnections();
  },
  page: async ({ page }, use) => {
    const errors: string[] = [];
    page.on('pageerror', (error) => errors.push(String(error)));
    page.on('console', (message) => {
      if (/^ERROR|NG0\d+/.test(message.text())) {
        errors.push(message.text());
      }
    });
    await use(page);
    expect(errors).toEqual([]);
  },
});

/** Holds the button whose label is `name: N`. */
export function expectHoldToRepeat(page: Page, name: string) {
  const button = page.getByRole('button', { name });
  return expectHold(page, button, async () => Number((await button.innerText()).split(':')[1]));
}

/** Holds the + of the README's example. */
export function expectHoldToStep(page: Page) {
  const example = page.locator('app-readme');
  const count = async () => Number(await example.locator('input').inputValue());
  return expectHold(page, example.getByRole('button', { name: '+' }), count);
}

/** Holds a button with a real mouse, and sees it repeat, then stop. */
async function expectHold(page: Page, button: Locator, count: () => Promise<number>) {
  await button.hover();
  await page.mouse.down();
  await expect.poll(count).toBeGreaterThanOrEqual(5);
  await expect(button).toHaveAttribute('data-pressed');
  await page.mouse.up();
  await expect(button).not.toHaveAttribute('data-pressed');

  // Timers fire in order, so a repeat that was still set would come before this one.
  const laterCount = () =>
    page.evaluate(() => new Promise((done) => setTimeout(done, 300))).then(count);
  expect(await laterCount()).toBe(await laterCount());
}
