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
