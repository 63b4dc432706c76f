import { Page } from '@playwright/test';
import { RequestHandler, Router } from 'express';
import { spawn } from 'node:child_process';
import { once } from 'node:events';
import { rm } from 'node:fs/promises';
import { request as forward } from 'node:http';
import { join } from 'node:path';
import { manualExamples, writeExamples } from '../../scripts/lib/manual.mjs';
import { node24Env, outside, root, run } from './support/apps';
import { checkInstalled } from './support/package-checks';
import { expect, expectHoldToStep, test as base } from './support/site';

/** The API of the /lists page: three pages, each of which names the next in `Link` and its body. */
const lists = Router().get('/pages/:name', (request, response) => {
  const number = Number(request.query['page'] ?? 1);
  const next = number < 3 ? `${request.path}?page=${number + 1}` : undefined;
  response.links(next ? { next } : { first: request.path }).json({ number, next });
});

/** Tests against the server of one build. angular-22.setup.ts has made that for production. */
const served = (mode: 'production' | 'development') =>
  base.extend({
    pages: [
      // eslint-disable-next-line no-empty-pattern -- Playwright reads a fixture's needs from the pattern
      async ({}, use) => {
        const [cwd, env] = [outside('angular-22'), node24Env()];
        const output = mode === 'production' ? 'dist/app' : 'dist/development';
        if (mode === 'development') {
          const flags = ['--configuration=development', `--output-path=${output}`];
          await run(cwd, ['npm', 'run', 'build', '--', ...flags], env);
        }
        const server = spawn('node', [`${output}/server/server.mjs`], {
          cwd,
          env,
          stdio: ['ignore', 'pipe', 'inherit'],
        });
        const port = Number(await once(server.stdout, 'data'));
        // The Host header goes along, so a render asks the test's own API for /api.
        const render: RequestHandler = ({ url, headers }, response, next) => {
          forward({ host: '127.0.0.1', port, path: url, headers }, (reply) =>
            reply.pipe(response.writeHead(reply.statusCode!, reply.headers)),
          )
            .on('error', next)
            .end();
        };
        await use({ handle: Router().use(lists, render) });
        server.kill();
      },
      { scope: 'worker', timeout: 600_000 },
    ],
  });

const test = served('production');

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
  await expectHoldToStep(page);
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

/** Notes each warning and error in the page's console. */
function complaintsOf(page: Page) {
  const complaints: string[] = [];
  page.on('console', (message) => {
    if (['warning', 'error'].includes(message.type())) {
      complaints.push(message.text());
    }
  });
  return complaints;
}

// Only a development build warns of a dropped header, and only it marks a transferred reply.
for (const [mode, testBuild] of [
  ['production', test],
  ['development', served('development')],
] as const) {
  testBuild(`paginate gets every page during hydration, in ${mode}`, async ({ page }) => {
    const complaints = complaintsOf(page);
    const asked: string[] = [];
    page.on('request', (request) => asked.push(...(/\/pages\/.*/.exec(request.url()) ?? [])));
    const lastPage = page.waitForResponse(/dropped\?page=3/, { timeout: 60_000 });
    const html = await open(page, '/lists');
    await lastPage;
    for (const name of ['dropped', 'included', 'body']) {
      expect(textOf(html, name)).toBe('1,2,3');
      await expect(page.locator(`#${name}`)).toHaveText('1,2,3');
    }
    expect(asked).toEqual(['/pages/dropped', '/pages/dropped?page=2', '/pages/dropped?page=3']);
    expect(complaints).toEqual([]);
  });

  testBuild(`polls hydrate with no warning, in ${mode}`, async ({ page, api }) => {
    const complaints = complaintsOf(page);
    await open(page, '/sources');
    await expect(page.locator('#promise')).toHaveText('packed');
    expect(api.fromBrowser, 'the transfer cache answered the rest').toEqual(['/api/promise']);
    api.status = 'shipped';
    await page.getByRole('button', { name: 'Refresh' }).click();
    await expect(page.locator('#url')).toHaveText('shipped');
    expect(complaints).toEqual([]);
  });
}

test('its specs pass under Vitest and jsdom, with ngx-cadence/testing', async () => {
  test.slow();
  const output = await run(outside('angular-22'), ['npm', 'test'], node24Env());
  expect(output).toMatch(/Tests +(\d+) passed \(\1\)/);
});

test('the specs that the manual shows pass as they are written', async () => {
  test.slow();
  const examples = manualExamples(root);
  const specs = examples.filter(({ file }) => file?.endsWith('.spec.ts'));
  const app = outside('angular-22');
  writeExamples(examples, join(app, 'src/manual'));
  try {
    const output = await run(app, ['npm', 'test', '--', '--include=src/manual'], node24Env());
    expect(specs.length).toBeGreaterThan(0);
    expect(output).toMatch(new RegExp(`Test Files +${specs.length} passed \\(${specs.length}\\)`));
  } finally {
    // The other examples import packages that this app lacks, and would fail its next build.
    await rm(join(app, 'src/manual'), { recursive: true });
  }
});

test('the tarball has its manual and licence, and passes publint and attw', async () => {
  await checkInstalled(outside('angular-22'), 'ngx-cadence.tgz');
});
