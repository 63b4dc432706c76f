import { shareStructure } from './share-structure';

describe('the work of shareStructure', () => {
  let reads: number;
  beforeEach(() => (reads = 0));

  /** Counts each read of a field or row. It throws rather than let a slow walk hang the run. */
  function counted<T extends object>(target: T): T {
    return new Proxy(target, {
      get(object, key) {
        if (++reads > 1_000_000) {
          throw new Error('The comparison read over a million fields.');
        }
        return Reflect.get(object, key);
      },
    });
  }

  function readsFor(previous: unknown, next: unknown) {
    reads = 0;
    shareStructure(previous, next);
    return reads;
  }

  const times = <T>(length: number, make: (index: number) => T) =>
    Array.from({ length }, (_, index) => make(index));
  const bottom = (version: number) => counted({ kept: counted({}), version });

  const levelsOf = {
    objects: (left: unknown, right: unknown) => counted({ left, right }),
    lists: (left: unknown, right: unknown) => counted([left, right]),
  };
  for (const [kind, level] of Object.entries(levelsOf)) {
    const namedTwice = (levels: number, version: number): any =>
      times(levels - 1, String).reduce<object>((below) => level(below, below), bottom(version));
    const tree = (levels: number, version: number): object =>
      levels === 1 ? bottom(version) : level(tree(levels - 1, version), tree(levels - 1, version));

    for (const [change, version] of [
      ['equal', 1],
      ['changed at the bottom', 2],
    ] as const) {
      it(`is linear for ${kind} that are each named twice, and ${change}`, () => {
        const [few, many] = [22, 44].map((n) => readsFor(namedTwice(n, 1), namedTwice(n, version)));
        expect(many).toBeLessThan(2.5 * few);
      });

      it(`is that of the other value if only one names its ${kind} twice, ${change}`, () => {
        const forTrees = readsFor(tree(10, 1), tree(10, version));
        expect(forTrees).toBeLessThan(20 * 2 ** 10);
        expect(readsFor(namedTwice(10, 1), tree(10, version))).toBeLessThanOrEqual(forTrees);
        expect(readsFor(tree(10, 1), namedTwice(10, version))).toBeLessThanOrEqual(forTrees);
      });
    }

    it(`gives the right result for 22 ${kind} that are each named twice`, () => {
      const bottomOf = (value: any): any =>
        value.kept ? value : bottomOf(value.right ?? value[1]);
      const previous = namedTwice(22, 1);
      expect(shareStructure(previous, namedTwice(22, 1)) === previous).toBeTrue();
      const changed = bottomOf(shareStructure(previous, namedTwice(22, 2)));
      expect([changed.version, changed.kept === bottomOf(previous).kept]).toEqual([2, true]);
    });

    it(`is linear for a chain of ${kind} that has changed at the bottom`, () => {
      const chain = (levels: number, version: number) =>
        times(levels, String).reduce<object>((below) => level(0, below), bottom(version));
      const [few, many] = [15, 150].map((n) => readsFor(chain(n, 1), chain(n, 2)));
      expect(many).toBeLessThan(11 * few);
    });
  }

  it('is linear when each row names one large list that has changed at its end', () => {
    const rows = (count: number, version: number) => {
      const table = counted([...times(count, String), version]);
      return times(count, (id) => counted({ id, table }));
    };
    const [few, many] = [300, 3000].map((n) => readsFor(rows(n, 1), rows(n, 2)));
    expect(many).toBeLessThan(11 * few);
  });

  it('does not go through a large part again on each round of a cycle', () => {
    const cycle = () => {
      const node: any = { rows: times(1000, (id) => counted({ id })) };
      return Object.assign(node, { left: node, right: node });
    };
    expect(readsFor(cycle(), cycle())).toBeLessThan(10 * 1000);
  });

  it('is linear for shuffled rows', () => {
    // 7 divides neither count, so each id comes once.
    const rows = (count: number, stride: number) =>
      counted(times(count, (index) => counted({ id: (index * stride) % count })));
    const [few, many] = [300, 3000].map((n) => readsFor(rows(n, 1), rows(n, 7)));
    expect(many).toBeLessThan(11 * few);
  });
});
