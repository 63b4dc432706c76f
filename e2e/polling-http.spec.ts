import express from 'express';
import { cp, mkdir, utimes, writeFile } from 'node:fs/promises';
import { join } from 'node:path';
import { expect, test, watch } from './support/library';

/* eslint-disable @typescript-eslint/no-require-imports -- these two ship no types */
const httpServer = require('http-server');
const jsonServer = require('json-server');

const FAST = { interval: 50, retry: { delay: 50, maxDelay: 100 } };
const NAME = { name: 'Zoë' };
const JSON_TEXT = JSON.stringify(NAME);

for (const backend of ['xhr', 'fetch'] as const) {
  test.describe(`polling with ${backend}`, () => {
    test('sees a change to an old static file, and pays a 304 until then', async ({
      page,
      libraryFolder,
      listen,
    }, { outputDir }) => {
      await mkdir(outputDir, { recursive: true });
      await cp(libraryFolder, outputDir, { recursive: true });
      const file = join(outputDir, 'status.json');
      await writeFile(file, '"old"');
      await utimes(file, new Date('2015-01-01'), new Date('2015-01-01'));
      const statuses: number[] = [];
      // http-server lets browsers keep a file for an hour.
      const { server } = httpServer.createServer({ root: outputDir });
      server.on('request', (request: any, response: any) =>
        response.on(
          'finish',
          () => request.url === '/status.json' && statuses.push(response.statusCode),
        ),
      );
      const warnings: string[] = [];
      page.on(
        'console',
        (message) => message.type() === 'warning' && warnings.push(message.text()),
      );

      const poll = await watch(page, await listen(server), '/status.json', FAST, backend);
      await expect.poll(() => statuses.slice(0, 3)).toEqual([200, 304, 304]);
      await writeFile(file, '"new"');
      await expect.poll(poll.value).toBe('new');
      expect(warnings.filter((text) => text.includes('NG0'))).toEqual([]);
    });

    test('is not answered by a cache that guesses from Last-Modified', async ({ page, site }) => {
      let version = 0;
      site.app.get('/file', (_request, response) => {
        response.setHeader('Last-Modified', 'Thu, 01 Jan 2015 00:00:00 GMT').end(`${++version}`);
      });
      await page.goto(site.url);
      const twice = await page.evaluate(async () => [
        await (await fetch('/file')).json(),
        await (await fetch('/file')).json(),
      ]);
      expect(twice, 'a plain request is answered by the cache').toEqual([1, 1]);

      const poll = await watch(page, site.url, '/file', FAST, backend);
      await expect.poll(poll.value).toBeGreaterThan(3);
      expect((await poll.states()).find(({ value }) => value)?.value).toBe(2);
    });

    test('follows json-server on another origin, with no preflight', async ({
      page,
      site,
      listen,
    }) => {
      const methods = new Set<string>();
      const app = jsonServer.create();
      app.use((request: any, _response: any, next: any) => (methods.add(request.method), next()));
      app.use(jsonServer.defaults({ logger: false }), jsonServer.router({ orders: [{ id: 1 }] }));
      const orders = `${await listen(app)}/orders`;

      const poll = await watch(page, site.url, orders, FAST, backend);
      await expect.poll(poll.value).toEqual([{ id: 1 }]);
      await page.request.post(orders, { data: { id: 2 } });
      await expect.poll(poll.value).toEqual([{ id: 1 }, { id: 2 }]);
      expect([...methods]).toEqual(['GET', 'POST']);
    });

    test('rides out a 500, a dropped connection, a gateway page and a hang', async ({
      page,
      site,
    }) => {
      let hangAborted = false;
      const faults: express.RequestHandler[] = [
        (_request, response) => response.json('first'),
        (_request, response) => response.sendStatus(500),
        (_request, response) => response.writeHead(200).write('"cut', () => response.destroy()),
        (_request, response) => response.send('<h1>Please wait</h1>'),
        (_request, response) => response.on('close', () => (hangAborted = true)),
      ];
      site.app.get('/a', (request, response, next) =>
        faults.length ? faults.shift()!(request, response, next) : response.json('again'),
      );
      const poll = await watch(page, site.url, '/a', { ...FAST, timeout: 3000 }, backend);
      await expect.poll(poll.value).toBe('again');
      const failures = (await poll.states()).filter(({ kind }) => kind);
      expect([...new Set(failures.map(({ kind, value }) => `${kind} ${value}`))]).toEqual([
        'http first',
        'network first',
        'parse first',
        'timeout first',
      ]);
      expect(hangAborted).toBe(true);
    });

    test('waits out a Retry-After', async ({ page, site }) => {
      const times: number[] = [];
      site.app.get('/a', (_request, response) => {
        times.push(performance.now());
        response.set('Retry-After', '1').sendStatus(429);
      });
      await watch(page, site.url, '/a', FAST, backend);
      await expect.poll(() => times.length).toBeGreaterThan(1);
      expect(times[1] - times[0]).toBeGreaterThan(990);
    });

    test('reads each body rightly, or says why it cannot', async ({ page, site }) => {
      const utf16 = Buffer.from(`\ufeff${JSON_TEXT}`, 'utf16le');
      // XHR decodes by byte-order mark and charset; fetch knows only UTF-8.
      const legacy =
        backend === 'xhr'
          ? { value: NAME }
          : { kind: 'parse', message: expect.stringContaining('UTF-8') };
      const bodies: [number, string, Buffer, object][] = [
        [200, '', Buffer.from(`\ufeff${JSON_TEXT}`), { value: NAME }],
        [200, '', Buffer.alloc(0), { value: null }],
        [204, '', Buffer.alloc(0), { value: null }],
        [200, '', utf16, legacy],
        [200, '; charset=utf-16le', utf16.subarray(2), legacy],
        [200, '; charset=windows-1252', Buffer.from(JSON_TEXT, 'latin1'), legacy],
      ];
      site.app.get('/body/:index', ({ params }, response) => {
        const [status, charset, body] = bodies[Number(params.index)];
        response.writeHead(status, { 'Content-Type': `application/json${charset}` }).end(body);
      });
      for (const [index, [, , , expected]] of bodies.entries()) {
        const poll = await watch(page, site.url, `/body/${index}`, {}, backend);
        await expect.poll(poll.state, `body ${index}`).toMatchObject(expected as any);
      }
    });
  });
}

test('fetch stays fresh on another origin that allows caching', async ({ page, site, listen }) => {
  let version = 0;
  const other = express().get('/a', (_request, response) => {
    response.set({ 'Access-Control-Allow-Origin': '*', 'Cache-Control': 'max-age=600' });
    response.json(++version);
  });
  const poll = await watch(page, site.url, `${await listen(other)}/a`, FAST, 'fetch');
  await expect.poll(poll.value).toBeGreaterThan(2);
});

test('a redirect to a sign-in page ends a poll that does not follow redirects', async ({
  page,
  site,
}) => {
  let requests = 0;
  site.app.get('/a', (_request, response) =>
    ++requests === 1 ? response.json('signed in') : response.redirect('/sign-in'),
  );
  const poll = await watch(page, site.url, { url: '/a', redirect: 'manual' }, FAST, 'fetch');
  await expect.poll(poll.state).toMatchObject({
    status: 'failed',
    kind: 'http',
    message: expect.stringContaining("redirect: 'manual'"),
  });
  expect(requests).toBe(2);
});
