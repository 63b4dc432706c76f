import { apiTest as test, expect } from './support/demo';

const REFUSALS: [method: string, path: string, data: unknown, status: number, cause: RegExp][] = [
  ['GET', 'zones/search', undefined, 400, /^q: /],
  ['GET', 'zones?page=0', undefined, 400, /^page: /],
  ['GET', 'zones?page=99', undefined, 404, /only \d pages/],
  ['GET', 'flaky', undefined, 400, /^run: /],
  ['GET', 'products/x', undefined, 400, /^id: /],
  ['GET', 'session/orders/1', undefined, 401, /token/],
  ['PUT', 'draft', { text: 1 }, 400, /^text: /],
  ['PUT', 'notes/2', { name: 'x' }, 400, /^title: /],
  ['POST', 'graphql', {}, 400, /^query: /],
  ['POST', 'transfers/upload', {}, 415, /octet-stream/],
];

for (const [method, path, data, status, cause] of REFUSALS) {
  test(`answers a bad ${method} ${path} with a ${status} that says why`, async ({ request }) => {
    const reply = await request.fetch(`/api/recipes/${path}`, { method, data });
    expect(reply.status()).toBe(status);
    expect((await reply.json()).error).toMatch(cause);
  });
}
