import express, { type Express } from 'express';
import { test as base, expect } from '../support/library';
import { openInWebKit } from './support/webkit-profile';

interface Plan {
  url: string;
  backend: 'xhr' | 'fetch';
  source?: 'url' | 'service';
  /** Before the poll, the app GETs the URL, has the server change it, and GETs it again. */
  askFirst?: boolean;
}

/** Runs in the page, and tells the server what it sees. */
async function run({ url, backend, source, askFirst }: Plan) {
  const { cadence, rxjs, start } = window.library;
  const { polling, client } = await start(backend, [cadence.pollInterceptor]);
  let told: Promise<unknown> = Promise.resolve();
  const tell = (list: string, item: unknown) =>
    (told = told.then(() =>
      fetch(`/seen/${list}`, { method: 'POST', body: JSON.stringify(item) }),
    ));
  console.warn = (message) => tell('warnings', message);
  if (askFirst) {
    const ask = () =>
      rxjs.firstValueFrom(client.get(url, { headers: { 'Cache-Control': 'max-age=0' } }));
    await tell('plain', await ask());
    await fetch('/change', { method: 'POST' });
    await tell('plain', await ask());
  }
  polling
    .poll(source === 'service' ? client.get(url) : url, { interval: 50 })
    .subscribe((value) => tell('values', value));
}

const test = base.extend<{ poll: (plan: Plan) => Promise<Record<string, unknown[]>> }>({
  poll: async ({ site }, use, { outputDir }) => {
    let close: (() => Promise<void>) | undefined;
    await use(async (plan) => {
      const seen: Record<string, unknown[]> = { plain: [], values: [], warnings: [] };
      site.app.post('/seen/:list', express.text(), ({ params, body }, response) => {
        seen[params.list].push(JSON.parse(body));
        response.end();
      });
      site.app.get('/run', (_request, response) => {
        const script = `(${run})(${JSON.stringify(plan)})`;
        response.send(`<!doctype html><script src="/main.js"></script><script>${script}</script>`);
      });
      close = await openInWebKit(`${site.url}/run`, outputDir);
      await expect.poll(() => seen['values'], { timeout: 60_000 }).not.toEqual([]);
      return seen;
    });
    await close?.();
  },
});

const CACHEABLE = {
  'max-age': { 'Cache-Control': 'max-age=60' },
  'an old Last-Modified': { 'Last-Modified': 'Thu, 01 Jan 2015 00:00:00 GMT' },
};

/** Serves a version number that any origin may read, and logs each request's method and status. */
function serveVersion(app: Express, headers: Record<string, string>) {
  const server = { version: 1, log: [] as string[] };
  app.all('/version', ({ method, headers: asked }, response) => {
    const tag = `"${server.version}"`;
    const status = asked['if-none-match'] === tag ? 304 : 200;
    server.log.push(`${method} ${status}`);
    response.writeHead(status, { ...headers, ETag: tag, 'Access-Control-Allow-Origin': '*' });
    response.end(`${server.version}`);
  });
  return server;
}

for (const [reason, headers] of Object.entries(CACHEABLE)) {
  test.describe(`WebKit, and a reply with ${reason}:`, () => {
    const fresh = [
      ['xhr', 'url', 'its own'],
      ['xhr', 'service', 'its own'],
      ['fetch', 'url', 'its own'],
      ['fetch', 'service', 'another'],
    ] as const;
    for (const [backend, source, origin] of fresh) {
      test(`a ${source} on ${origin} origin stays fresh by ${backend}, with 304s and no preflight`, async ({
        poll,
        site,
        listen,
      }) => {
        const app = origin === 'another' ? express() : site.app;
        const server = serveVersion(app, headers);
        const url = `${origin === 'another' ? await listen(app) : ''}/version`;
        const { values, warnings } = await poll({ url, backend, source });

        await expect.poll(() => server.log.slice(-3)).toEqual(['GET 304', 'GET 304', 'GET 304']);
        server.version++;
        await expect.poll(() => values).toEqual([1, 2]);
        expect(new Set(server.log)).toEqual(new Set(['GET 200', 'GET 304']));
        expect(warnings).toEqual([]);
      });
    }

    test('the first value is fresh too, where a plain XHR is not', async ({ poll, site }) => {
      const server = serveVersion(site.app, headers);
      site.app.post('/change', (_request, response) => response.json(++server.version));
      const { plain, values } = await poll({ url: '/version', backend: 'xhr', askFirst: true });
      expect(plain, 'WebKit answers a plain XHR from memory').toEqual([1, 1]);
      expect(values).toEqual([2]);
    });

    test('XHR to another origin warns, and sends no preflight', async ({ poll, listen }) => {
      const other = express();
      const server = serveVersion(other, headers);
      const { warnings } = await poll({ url: `${await listen(other)}/version`, backend: 'xhr' });
      expect(warnings).toEqual([expect.stringMatching(/stale.*withFetch/)]);
      expect(server.log.filter((entry) => !entry.startsWith('GET'))).toEqual([]);
    });
  });
}

test('WebKit’s XHR stays fresh on another origin that says no-cache', async ({ poll, listen }) => {
  const other = express();
  const server = serveVersion(other, { 'Cache-Control': 'no-cache' });
  const { values, warnings } = await poll({
    url: `${await listen(other)}/version`,
    backend: 'xhr',
  });
  server.version++;
  await expect.poll(() => values).toEqual([1, 2]);
  expect(warnings).toEqual([]);
});
