import type { Page } from '@playwright/test';
import express from 'express';
import type { PollRequest } from 'ngx-cadence';
import { expect, test } from './support/library';

/** Runs a job to its end, behind an interceptor that adds a token and puts `/api` before each URL. */
async function runJob(page: Page, site: string, backend: 'xhr' | 'fetch', start: PollRequest) {
  await page.goto(site);
  return page.evaluate(
    async ([backend, start]: any[]) => {
      const { polling } = await window.library.start(backend, [
        (request, next) =>
          next(request.clone({ url: `/api${request.url}`, setHeaders: { Authorization: 'key' } })),
      ]);
      const values: unknown[] = [];
      const job = polling.operation<{ state?: string }>(start, {
        interval: 10,
        retry: { delay: 10 },
        until: ({ state }) => state === 'done',
      });
      return job
        .forEach((value) => values.push(value))
        .then(
          () => ({ values }),
          ({ kind, status }) => ({ values, kind, status }),
        );
    },
    [backend, start] as any[],
  );
}

const RUNNING = { state: 'running' };

for (const backend of ['xhr', 'fetch'] as const) {
  test.describe(`a job with ${backend}`, () => {
    test('goes from a text 202, by a cacheable status, to a 303', async ({ page, site }) => {
      const conditions: unknown[] = [];
      site.app.put('/api/report', (request, response) => {
        conditions.push(request.get('If-Match'));
        response.location('/api/jobs/1').sendStatus(202);
      });
      site.app.get('/api/jobs/1', (request, response) => {
        const turn = conditions.push(request.get('If-Match'));
        if (turn === 2) {
          response.sendStatus(202);
        } else if (turn < 5) {
          response.set('Cache-Control', 'max-age=60').end(JSON.stringify(RUNNING));
        } else {
          response.redirect(303, '/api/reports/1');
        }
      });
      site.app.get('/api/reports/1', (_request, response) => void response.json({ rows: 3 }));

      const start = { url: '/report', method: 'PUT', headers: { 'If-Match': '"1"' } };
      expect(await runJob(page, site.url, backend, start)).toEqual({
        values: [RUNNING, { rows: 3 }],
      });
      expect(conditions).toEqual(['"1"', undefined, undefined, undefined, undefined]);
    });

    test('outlasts an added slash and an outage, and fails at the third 500', async ({
      page,
      site,
    }) => {
      const statuses = [200, 503, 503, 503, 200, 500, 500, 500];
      const api = express.Router({ strict: true });
      api.post('/jobs', (_request, response) => {
        response.status(201).set('Azure-AsyncOperation', `${site.url}/api/ops/1`).json({ id: 1 });
      });
      api.get('/ops/1', (_request, response) => response.redirect(307, '/api/ops/1/'));
      api.get('/ops/1/', (_request, response) => {
        response.status(statuses.shift() ?? 410).end(JSON.stringify(RUNNING));
      });
      site.app.use('/api', api);

      const end = await runJob(page, site.url, backend, { url: '/jobs' });
      expect([end, statuses]).toEqual([{ values: [RUNNING], kind: 'http', status: 500 }, []]);
    });

    test('goes on when its status URL moves by a 307', async ({ page, site }) => {
      const states = ['queued', 'running', 'done'];
      const status: express.RequestHandler = (_request, response) => {
        response.json({ state: states.shift() });
      };
      site.app.post('/api/jobs', (_request, response) => {
        response.location('/api/jobs/1').sendStatus(202);
      });
      site.app.get('/api/jobs/1', (request, response, next) =>
        states[0] === 'queued'
          ? status(request, response, next)
          : response.redirect(307, '/api/v2/ops/1'),
      );
      site.app.get('/api/v2/ops/1', status);

      expect(await runJob(page, site.url, backend, { url: '/jobs' })).toEqual({
        values: [{ state: 'queued' }, RUNNING, { state: 'done' }],
      });
    });

    test('takes no token to another origin', async ({ page, site, listen }) => {
      const asked: string[] = [];
      const other = await listen(
        express().use((request, response) => {
          asked.push(request.method);
          response.end();
        }),
      );
      site.app.post('/api/jobs', (_request, response) => {
        response.location(`${other}/jobs/1`).sendStatus(202);
      });

      const end = await runJob(page, site.url, backend, { url: '/jobs' });
      expect([end, asked]).toEqual([{ values: [], kind: 'validation' }, []]);
    });
  });
}
