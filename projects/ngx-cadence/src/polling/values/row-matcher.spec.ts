import fc from 'fast-check';
import { record, usePolling } from '../../../spec-support/polling';
import { PollOptions } from '../poll-options';
import { shareStructure } from './share-structure';

describe("a polled list's rows", () => {
  const { clock, server, api } = usePolling();
  const rows = (ids: unknown[], name = 'id') => ids.map((id) => ({ [name]: id, tags: ['new'] }));
  const redrawn = (before: unknown[], after: unknown[]) =>
    after.filter((row) => !before.includes(row)).length;

  function values(bodies: unknown[], options?: PollOptions<any>) {
    const seen = record(api().poll<any>('/rows', options));
    for (const body of bodies) {
      server.reply(body);
      clock.tick(5000);
    }
    return seen.values;
  }

  it('stay the same objects when one is added above 1,000', () => {
    const ids = [...Array(1000).keys()];
    const [before, after] = values([rows(ids), rows([-1, ...ids])]);
    expect(redrawn(before, after)).toBe(1);
  });

  it('stay the same objects when `parse` makes Dates', () => {
    const parse = (body: any) => body.map((row: any) => ({ ...row, at: new Date(row.at) }));
    const body = (at: number) => [
      { id: 1, at: 0 },
      { id: 2, at },
    ];
    const seen = values([body(0), body(0), body(1)], { parse });
    expect([seen.length, redrawn(seen[0], seen[1])]).toEqual([2, 1]);
  });

  it('are matched by `trackBy`, which sees the rows of the outermost lists alone', () => {
    const page = (skus: string[]) => ({
      items: skus.map((sku) => ({ product: { sku }, parts: [{ count: 1 }] })),
    });
    const trackBy = (row: any) => row.product.sku;
    const [before, after] = values([page(['a', 'b']), page(['c', 'b', 'a'])], { trackBy });
    expect(redrawn(before.items, after.items)).toBe(1);
  });

  it('are matched by `id` in inner lists too', () => {
    const [before, after] = values([[{ cards: rows([1, 2]) }], [{ cards: rows([2, 1]) }]]);
    expect(after[0].cards[0]).toBe(before[0].cards[1]);
  });

  it('keep their unchanged parts as they move and change', () => {
    const [before, after] = values([rows([1, 2]), [{ id: 2, tags: ['new'], done: true }]]);
    expect(after[0].tags).toBe(before[1].tags);
  });

  it('are matched by position if they have no identity', () => {
    const [before, after] = values([rows([1, 2], 'n'), rows([1, 3], 'n')]);
    expect(redrawn(before, after)).toBe(1);
  });

  it('always equal the reply, whatever ids are repeated or missing', () => {
    const row = fc.oneof(
      fc.record({ id: fc.nat(3), n: fc.nat(1) }, { requiredKeys: ['n'], noNullPrototype: true }),
      fc.constantFrom(null, 1),
    );
    fc.assert(
      fc.property(fc.array(row), fc.array(row), (before, after) => {
        expect(shareStructure(before, structuredClone(after))).toEqual(after);
      }),
      { seed: 271, numRuns: 300 },
    );
  });

  it('refuse a `trackBy` that is no function', () => {
    expect(() => api().poll('/a', { trackBy: 'id' as any })).toThrowError(RangeError, /trackBy/);
  });
});
