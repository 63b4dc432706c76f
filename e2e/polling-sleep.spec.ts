import { Page } from '@playwright/test';
import { expect, test } from './support/library';

/** Stops the page's timers and tasks while the clock goes on, as a browser does to a frozen tab. */
async function freeze(page: Page, ms: number, meanwhile?: () => void) {
  const cdp = await page.context().newCDPSession(page);
  await cdp.send('Debugger.enable');
  const paused = new Promise((resolve) => cdp.once('Debugger.paused', resolve));
  await cdp.send('Debugger.pause');
  void cdp.send('Runtime.evaluate', { expression: '0' });
  await paused;
  meanwhile?.();
  await new Promise((resolve) => setTimeout(resolve, ms));
  await cdp.send('Debugger.resume');
}

test('sends a request that timed out in a frozen page again, with no error', async ({
  page,
  site,
}) => {
  let requests = 0;
  site.app.get('/api/count', (_request, response) => {
    if (++requests > 1) {
      response.set('Cache-Control', 'no-store').json(requests);
    }
  });
  await page.goto(site.url);
  const seen = await page.evaluateHandle(async () => {
    const { polling } = await window.library.start('fetch');
    const seen: unknown[] = [];
    const onError = ({ kind }: { kind: string }) => seen.push(kind);
    polling
      .poll('/api/count', { interval: Infinity, timeout: 3000, onError })
      .subscribe((value) => seen.push(value));
    return seen;
  });
  await expect.poll(() => requests).toBe(1);
  await freeze(page, 5000);
  await expect.poll(() => seen.jsonValue()).toEqual([2]);
});

test('finds a job done whose deadline passed in a frozen page', async ({ page, site }) => {
  let status = 'running';
  site.app.get('/api/job', (_request, response) =>
    response.set('Cache-Control', 'no-store').json(status),
  );
  await page.goto(site.url);
  const seen = await page.evaluateHandle(async () => {
    const { polling } = await window.library.start('fetch');
    const seen: unknown[] = [];
    polling
      .poll('/api/job', { interval: 60_000, deadline: 3000, until: (it) => it === 'done' })
      .subscribe({ next: (value) => seen.push(value), error: ({ kind }) => seen.push(kind) });
    return seen;
  });
  await expect.poll(() => seen.jsonValue()).toEqual(['running']);
  await freeze(page, 5000, () => (status = 'done'));
  await expect.poll(() => seen.jsonValue()).toEqual(['running', 'done']);
});
