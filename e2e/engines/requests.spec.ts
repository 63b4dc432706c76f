// Sets a poll beside `http.get` of the same URL, for every way in which a request can travel.
import express from 'express';
import { test as base, expect } from '../support/library';
import { type Cell, CELLS, REPLIES } from './requests/cells';
import { expectedOf, withNoCache } from './requests/expected';
import { runCells, takeValues } from './requests/in-page';
import { Servers } from './requests/servers';
import { chromium, type Engine, firefox, webkit } from './support/engines';

const ENGINES = { Chromium: chromium, Firefox: firefox, WebKit: webkit };

const test = base.extend<{ servers: Servers }>({
  servers: async ({ site, listen }, use) => {
    const other = express();
    await use(new Servers(site.app, other, await listen(other)));
  },
});

const nameOf = ({ source, origin, cacheable }: Cell) =>
  `a ${source} on ${origin}, ${cacheable ? 'cacheable' : 'not cacheable'}`;

for (const [browserName, start] of Object.entries(ENGINES)) {
  test.describe(browserName, () => {
    let engine: Engine;
    test.beforeAll(async ({ browser }) => (engine = await start(browser)));
    test.afterAll(() => engine?.close());

    for (const backend of ['xhr', 'fetch'] as const) {
      for (const worker of [false, true]) {
        const setUp = `${backend}, ${worker ? 'under' : 'without'} a service worker`;
        test(`a poll gets what http.get does, by ${setUp}`, async ({ site, servers }) => {
          await engine.navigate(site.url);
          const plan = { backend, worker, cells: CELLS, other: servers.other, replies: REPLIES };
          const results = await engine.execute<Awaited<ReturnType<typeof runCells>>>(
            `(${runCells})(${JSON.stringify(plan)})`,
          );

          for (const [index, cell] of CELLS.entries()) {
            const get = { ...results[index].get, ...servers.countsOf(index, 'get') };
            const poll = { ...results[index].poll, ...servers.countsOf(index, 'poll') };
            const name = nameOf(cell);
            const isInDataGroup = worker && cell.origin === 'the page’s origin';
            if (cell.cacheable || isInDataGroup) {
              expect.soft(get.values[0], `http.get of ${name}`).toBe(1);
            } else {
              expect.soft(get, `http.get of ${name}`).toEqual(withNoCache(cell, browserName));
            }
            expect.soft(poll, name).toEqual(expectedOf(cell, plan, browserName, get));
          }
        });
      }
    }

    for (const [backend, origin] of [
      ['xhr', 'the page’s'],
      ['fetch', 'the page’s'],
      ['fetch', 'another'],
    ] as const) {
      test(`a poll of ${origin} origin stays fresh by ${backend} when its replies turn cacheable`, async ({
        site,
        listen,
      }) => {
        let count = 0;
        const app = origin === 'another' ? express() : site.app;
        app.get('/count', (_request, response) => {
          response.set('Access-Control-Allow-Origin', '*');
          response.set('Cache-Control', ++count < 3 ? 'no-store' : 'max-age=600');
          response.end(`${count}`);
        });
        const url = `${origin === 'another' ? await listen(app) : ''}/count`;
        await engine.navigate(site.url);
        const values = await engine.execute(`(${takeValues})('${backend}', '${url}', 6)`);
        expect(values).toEqual([1, 2, 3, 4, 5, 6]);
      });
    }
  });
}
