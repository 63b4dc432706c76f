import { totalmem } from 'node:os';
import { apiTest as test, expect } from './support/demo';

test('gives this machine’s load, and a 304 while the sample stands', async ({ request }) => {
  const metrics = await (await request.get('/api/metrics')).json();
  expect(metrics.memoryTotal).toBe(totalmem());
  expect(metrics.cpu).toBeGreaterThan(0);
  expect(metrics.cpu).toBeLessThanOrEqual(100);

  let headers = {};
  const revalidate = async () => {
    const reply = await request.get('/api/metrics', { headers });
    headers = { 'If-None-Match': reply.headers()['etag'] };
    return reply.status();
  };
  await expect.poll(revalidate, { intervals: [50] }).toBe(304);
  await expect.poll(revalidate).toBe(200);
});

test('misbehaves as each fault says, and recovers', async ({ request }) => {
  const under = async (fault: string, timeout?: number) => {
    await request.put('/api/metrics/fault', { data: { fault } });
    return request.get('/api/metrics', { timeout });
  };
  expect((await under('error')).status()).toBe(500);
  const limited = await under('rate-limit');
  expect([limited.status(), limited.headers()['retry-after']]).toEqual([429, '5']);
  await expect(under('outage')).rejects.toThrow(/socket hang up|ECONNRESET/);
  await expect(under('hang', 3500)).rejects.toThrow(/Timeout/);
  const start = performance.now();
  expect((await under('slow')).status()).toBe(200);
  expect(performance.now() - start).toBeGreaterThan(2400);
  expect((await under('none')).status()).toBe(200);
});

const REFUSALS: [method: string, path: string, body: string, status: number, cause: RegExp][] = [
  ['PUT', '/api/metrics/fault', '{"fault":"fire"}', 400, /^fault: .*"slow"/],
  ['PUT', '/api/metrics/fault', '{"fault":"slow","for":3}', 400, /"for"/],
  ['PUT', '/api/metrics/fault', '{"fault":', 400, /^body: Not a JSON object/],
  ['PUT', '/api/metrics/fault', '[]', 400, /^body: .*expected object/],
  ['POST', '/api/board/tasks', '{"title":"  "}', 400, /^title: Must not be empty/],
  ['PATCH', '/api/board/tasks/1', '{"done":"yes"}', 400, /^done: .*boolean/],
  ['PATCH', '/api/board/tasks/9', '{"done":true}', 404, /no task 9/],
  ['DELETE', '/api/board/tasks/%E0', '{}', 400, /decode/],
  ['POST', '/api/jobs/location', '{"below":1e12}', 400, /^below: Too big/],
  ['POST', '/api/jobs/by-post', '{"below":10}', 400, /^convention: .*"location"/],
  ['GET', '/api/orders?page=0', '', 400, /^page: Too small/],
  ['GET', '/api/orders?status=lost', '', 400, /^status: .*"open"/],
  ['PUT', '/api/orders/session', '{"user":"root"}', 400, /^user: .*"bakery"/],
  ['GET', '/api/log?after=x', '', 400, /^after: .*number/],
  ['GET', '/api/log?after=99999', '', 409, /no line 99999/],
  ['POST', '/api/log', '{"text":""}', 400, /^text: Must not be empty/],
  ['POST', '/api/nothing', '{}', 404, /no POST \/api\/nothing/],
];

for (const [method, path, body, status, cause] of REFUSALS) {
  test(`answers ${method} ${path} ${body} with a ${status} that says why`, async ({ request }) => {
    const headers = { 'Content-Type': 'application/json' };
    const reply = await request.fetch(path, { method, headers, data: Buffer.from(body) });
    expect(reply.status()).toBe(status);
    expect((await reply.json()).error).toMatch(cause);
  });
}

test('refuses a task when the board is full, and a job when it is busy', async ({ request }) => {
  const refusals = async (count: number, path: string, data: object) => {
    const replies = await Promise.all(
      Array.from({ length: count }, () => request.post(path, { data })),
    );
    return replies.filter((reply) => !reply.ok()).map((reply) => reply.status());
  };
  expect(await refusals(48, '/api/board/tasks', { title: 'More' })).toEqual([409]);
  expect(await refusals(9, '/api/jobs/location', { below: 2e9 })).toEqual([429]);
});
