import { Page } from '@playwright/test';
import { RequestHandler } from 'express';
import { spawn } from 'node:child_process';
import { once } from 'node:events';
import { request as forward } from 'node:http';
import { node24Env, outside, run } from './support/apps';
import { checkInstalled } from './support/package-checks';
import { expect, expectHoldToRepeat, test as base } from './support/site';

const test = base.extend({
  pages: [
    // eslint-disable-next-line no-empty-pattern -- Playwright reads a fixture's needs from the pattern
    async ({}, use) => {
      const server = spawn('node', ['dist/app/server/server.mjs'], {
        cwd: outside('angular-22'),
        env: node24Env(),
        stdio: ['ignore', 'pipe', 'inherit'],
      });
      const port = Number(await once(server.stdout, 'data'));
      // The Host header goes along, so a render asks the test's own API for /api.
      const handle: RequestHandler = ({ url, headers }, response, next) => {
        forward({ host: '127.0.0.1', port, path: url, headers }, (reply) =>
          reply.pipe(response.writeHead(reply.statusCode!, reply.headers)),
        )
          .on('error', next)
          .end();
      };
      await use({ handle });
      server.kill();
    },
    { scope: 'worker' },
  ],
});

/** The kinds of source on the /sources page. Each polls /api/<kind>, and only when refreshed. */
const SOURCES = ['url', 'function', 'signals'];

/** Opens a page and waits for hydration. Returns the HTML that the server sent. */
async function open(page: Page, path: string) {
  const response = await page.goto(path);
  expect(response?.status()).toBe(200);
  await expect(page.locator('app-root')).toHaveAttribute('data-hydrated');
  return response!.text();
}

/** The text of an element in the server's HTML. */
function textOf(html: string, id: string) {
  return new RegExp(`id="${id}"[^>]*>([^<]*)<`).exec(html)?.[1];
}

test('the README example is rendered, hydrated, held and polled', async ({ page, api }) => {
  expect(await open(page, '/')).toContain('<p>packed</p>');
  expect(api.fromServer).toEqual(['/api/orders']);
  expect(await page.evaluate(() => 'Zone' in window)).toBe(false);
  await expectHoldToRepeat(page, 'Quantity');
  for (const status of ['shipped', 'delivered']) {
    api.status = status;
    await expect(page.locator('app-orders p')).toHaveText(status);
  }
  expect(api.fromServer, 'the server has not gone on polling').toEqual(['/api/orders']);
});

for (const [path, selector] of [
  ['/', 'app-orders p'],
  ['/sources', SOURCES.map((kind) => `#${kind}`).join()],
]) {
  test(`hydration of ${path} never blanks or replaces a rendered value`, async ({ page }) => {
    await page.addInitScript((selector) => {
      // The page is parsed by then, and its module scripts have yet to run.
      const watch = () => {
        const rendered = [...document.querySelectorAll(selector)];
        new MutationObserver(() => {
          if (rendered.some((element) => !element.isConnected || !element.textContent)) {
            throw new Error('A rendered value left the page.');
          }
        }).observe(document, { childList: true, characterData: true, subtree: true });
      };
      document.addEventListener('readystatechange', watch, { once: true });
    }, selector);
    await open(page, path);
    await expect(page.locator(selector).first()).toHaveText('packed');
  });
}

test('each kind of source has its first value in the HTML', async ({ request, api }) => {
  const html = await (await request.get('/sources')).text();
  const kinds = [...SOURCES, 'promise'];
  expect(kinds.map((kind) => textOf(html, kind))).toEqual(kinds.map(() => 'packed'));
  expect(api.fromServer.sort()).toEqual(kinds.map((kind) => `/api/${kind}`).sort());
});

test('hydration reuses those values, and later polls are fresh', async ({ page, api }) => {
  await open(page, '/sources');
  await expect(page.locator('#status')).toHaveText('live');
  for (const kind of [...SOURCES, 'promise']) {
    await expect(page.locator(`#${kind}`)).toHaveText('packed');
  }
  // Angular hands over only what went through HttpClient.
  expect(api.fromBrowser).toEqual(['/api/promise']);

  api.status = 'shipped';
  await page.getByRole('button', { name: 'Refresh' }).click();
  for (const kind of [...SOURCES, 'promise']) {
    await expect(page.locator(`#${kind}`)).toHaveText('shipped');
  }
});

test('later polls are fresh in an app that never becomes stable', async ({ page, api }) => {
  await open(page, '/?busy');
  api.status = 'shipped';
  await expect(page.locator('app-orders p')).toHaveText('shipped');
});

for (const fault of [500, 'drop', 'hang'] as const) {
  test(`a render ends when the API fails (${fault}), and the browser recovers`, async ({
    page,
    api,
  }) => {
    api.fault = fault;
    const html = await open(page, '/sources');
    expect(SOURCES.map((kind) => textOf(html, kind))).toEqual(['', '', '']);
    expect(api.fromServer, 'the server does not retry').toHaveLength(4);

    api.fault = undefined;
    for (const kind of [...SOURCES, 'promise']) {
      await expect(page.locator(`#${kind}`)).toHaveText('packed');
    }
  });
}

test('a page that was prerendered while the API was down polls in the browser', async ({
  page,
  api,
}) => {
  expect(await open(page, '/prerendered')).toContain('ng-server-context="ssg"');
  await expect(page.locator('app-orders p')).toHaveText('packed');
  expect(api.fromServer).toEqual([]);
});

test('its specs pass under Vitest and jsdom, with ngx-cadence/testing', async () => {
  test.slow();
  const output = await run(outside('angular-22'), ['npm', 'test'], node24Env());
  expect(output).toMatch(/Tests +(\d+) passed \(\1\)/);
});

test('the tarball has its README and licence, and passes publint and attw', async () => {
  await checkInstalled(outside('angular-22'), 'ngx-cadence.tgz');
});
