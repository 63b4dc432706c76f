import type { Page } from '@playwright/test';
import express from 'express';
import { buildSite } from './support/demo';
import { test as base, expect } from './support/library';

const test = base.extend<object, { app: string }>({
  app: [
    // eslint-disable-next-line no-empty-pattern -- Playwright reads a fixture's needs from the pattern
    async ({}, use, { parallelIndex }) => use(await buildSite('worker-fixture', parallelIndex)),
    { scope: 'worker', timeout: 300_000 },
  ],
});

const get = (page: Page, url: string) =>
  page.evaluate((url) => fetch(url).then((reply) => reply.json(), String), url).catch(String);

const cases = [
  ['performance', 'xhr', 'url'],
  ['performance', 'fetch', 'url'],
  ['performance', 'xhr', 'service'],
  ['freshness', 'fetch', 'service'],
];
for (const [strategy, backend, source] of cases) {
  test(`a ${source} polled by ${backend} gets past a ${strategy} data group`, async ({
    page,
    app,
    listen,
  }) => {
    const url = `/${strategy}/count`;
    let count = 0;
    let isDown = false;
    const server = express().use(express.static(app));
    server.get(url, (_request, response) => (isDown ? response.destroy() : response.json(++count)));
    const origin = await listen(server);

    await page.goto(origin);
    await page.waitForFunction(() => navigator.serviceWorker.controller);
    // The worker lets requests through until it has read its manifest.
    const survivesOutage = async () => {
      const fresh = await get(page, url);
      isDown = true;
      const cached = await get(page, url);
      isDown = false;
      return typeof fresh === 'number' && cached === fresh;
    };
    await expect.poll(survivesOutage, 'the worker answers a plain request').toBe(true);

    const before = count;
    await page.goto(`${origin}/?${new URLSearchParams({ url, backend, source })}`);
    const states = () => page.evaluate(() => window.states ?? []);
    const last = async () => (await states()).at(-1);
    await expect.poll(async () => (await last())?.value).toBeGreaterThan(before + 3);

    isDown = true;
    await expect.poll(last).toEqual({ status: 'retrying', value: count });
    const values = [...new Set((await states()).map(({ value }) => value))].filter(Boolean);
    expect(values).toEqual(values.map((_, index) => values[0] + index));

    isDown = false;
    await expect.poll(async () => (await last())?.status).toBe('live');
  });
}
