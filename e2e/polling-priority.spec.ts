import type { Page } from '@playwright/test';
import express, { type Express, type Response } from 'express';
import type { PollRequest } from 'ngx-cadence';
import { expect, test, watch } from './support/library';

/** Holds each request for `/held/…` until the test answers it. */
function holdRequests(app: Express, held: Response[] = []) {
  app.get('/held/:name', (_request, response) => {
    held.push(response.set('Access-Control-Allow-Origin', '*'));
  });
  return held;
}

const pollAll = (page: Page, requests: PollRequest[]) =>
  page.evaluate(
    (requests) => requests.forEach((request: any) => window.polling.poll(request).subscribe()),
    requests as object[],
  );

for (const backend of ['fetch', 'xhr'] as const) {
  const limiter = backend === 'xhr' ? ', behind rateLimitInterceptor' : '';
  test(`a save takes the next free connection among 30 polls by ${backend}${limiter}`, async ({
    page,
    site,
  }) => {
    const held = holdRequests(site.app);
    let pollsBeforeSave: number | undefined;
    site.app.post('/save', (_request, response) => response.json((pollsBeforeSave = held.length)));
    await page.goto(site.url);
    const app = await page.evaluateHandle(async (backend) => {
      const { cadence, start } = window.library;
      const limiters = backend === 'xhr' ? [cadence.rateLimitInterceptor({ concurrent: 6 })] : [];
      const app = await start(backend, limiters);
      for (let row = 0; row < 30; row++) {
        app.polling.poll(`/held/${row}`).subscribe();
      }
      return app;
    }, backend);
    await expect.poll(() => held.length).toBe(6);

    await app.evaluate(({ client }) => void client.post('/save', {}).subscribe());
    // Nothing tells when the save has reached the browser's queue.
    await page.waitForTimeout(500);
    held[0].json(1);
    await expect.poll(() => pollsBeforeSave).toBe(6);
  });
}

test('a long poll is sent and answered while the app’s own requests keep coming', async ({
  page,
  site,
}) => {
  const held = holdRequests(site.app);
  let ownRequests = 0;
  site.app.get('/own/:name', (_request, response) => {
    setTimeout(() => response.json(++ownRequests), 50);
  });
  const poll = await watch(page, site.url, '/held/news', { interval: 0 }, 'fetch');
  await page.evaluate(() => {
    const askForEver = (url: string): unknown => fetch(url).then(() => askForEver(url));
    ['a', 'b', 'c', 'd', 'e'].forEach((name) => askForEver(`/own/${name}`));
  });

  for (let news = 1; news <= 5; news++) {
    const before = ownRequests;
    await expect.poll(() => ownRequests).toBeGreaterThan(before);
    await expect.poll(() => held.length).toBe(news);
    held[news - 1].json(news);
    await expect.poll(poll.value).toBe(news);
  }
  expect((await poll.states()).filter(({ kind }) => kind)).toEqual([]);
});

// Over HTTP/1.1, Chromium runs ten requests of low priority at once, whatever their origins.
for (const [priority, count] of [
  [undefined, 9],
  ['auto', 16],
] as const) {
  test(`${count} long polls of ${priority ?? 'the default'} priority hold up no other poll`, async ({
    page,
    site,
    listen,
  }) => {
    const held: Response[] = [];
    const origins: string[] = [];
    while (origins.length < 4) {
      const app = express();
      holdRequests(app, held);
      origins.push(await listen(app));
    }
    let version = 0;
    site.app.get('/quick', (_request, response) => response.json(++version));
    const quick = await watch(page, site.url, '/quick', { interval: 50 }, 'fetch');

    const urls = Array.from({ length: count }, (_, index) => `${origins[index % 4]}/held/${index}`);
    await pollAll(
      page,
      urls.map((url) => ({ url, priority })),
    );
    await expect.poll(() => held.length).toBe(count);
    const before = version;
    await expect.poll(quick.value).toBeGreaterThan(before + 2);
  });
}
