import fc from 'fast-check';
import { shareStructure } from './share-structure';

const SEEDED = { seed: 2718, numRuns: 300 };
const copy = (value: unknown) => JSON.parse(JSON.stringify(value));
const nest = (depth: number) => Array.from({ length: depth }).reduce((inner) => [inner], 1);

/** Few keys and leaves, so that two values often have parts in common. */
const { json } = fc.letrec((tie) => ({
  json: fc.oneof(
    { maxDepth: 3 },
    fc.constantFrom(1, 'a', null),
    fc.array(tie('json'), { maxLength: 3 }),
    fc.dictionary(fc.constantFrom('a', 'b', '__proto__', 'toString'), tie('json')),
  ),
}));
const value = json.map(copy);

/** JSON with sorted keys: an equality that owes nothing to the code under test. */
function canonical(part: any): string {
  if (typeof part !== 'object' || part === null) {
    return JSON.stringify(part);
  }
  const entries = Object.keys(part).map((key) => `${key}:${canonical(part[key])}`);
  return `${Array.isArray(part)}(${entries.sort()})`;
}

function expectShared(previous: any, result: any) {
  if (canonical(previous) === canonical(result)) {
    expect(result).toBe(previous);
  } else if ([previous, result].every((part) => part && typeof part === 'object')) {
    if (Array.isArray(previous) === Array.isArray(result)) {
      Object.keys(result)
        .filter((key) => Object.hasOwn(previous, key))
        .forEach((key) => expectShared(previous[key], result[key]));
    }
  }
}

describe('shareStructure', () => {
  it('gives the content of the new value, and changes neither argument', () => {
    fc.assert(
      fc.property(value, value, (previous, next) => {
        const before = [previous, next, next].map(canonical);
        const result = shareStructure(previous, next);
        expect([previous, next, result].map(canonical)).toEqual(before);
      }),
      SEEDED,
    );
  });

  it('takes every unchanged part from the old value', () => {
    fc.assert(
      fc.property(value, value, value, (kept, a, b) => {
        const previous = { kept, part: a, list: [kept, a, kept] };
        const next = copy({ kept, part: b, list: [kept, b, kept] });
        expectShared(previous, shareStructure(previous, next));
      }),
      SEEDED,
    );
  });

  it('tells a missing key from an undefined one, and takes NaN for itself', () => {
    expect(Object.keys(shareStructure({ a: undefined }, { b: undefined }))).toEqual(['b']);
    const previous = [NaN];
    expect(shareStructure(previous, [NaN])).toBe(previous);
  });

  it('keeps a key named __proto__ as data in a copy', () => {
    const parse = (n: number) => JSON.parse(`{"__proto__":{"admin":true},"kept":[],"n":${n}}`);
    const result = shareStructure(parse(1), parse(2));
    expect([Object.keys(result), result.admin]).toEqual([['__proto__', 'kept', 'n'], undefined]);
  });

  it('compares no class but Date by content', () => {
    class ZonedDate extends Date {}
    class Point {
      x = 1;
    }
    for (const make of [() => new ZonedDate(0), () => new Map(), () => new Point()]) {
      const next = make();
      expect(shareStructure(make(), next)).toBe(next);
    }
  });

  it('counts a value as changed past 200 levels', () => {
    for (const [depth, same] of [
      [200, true],
      [201, false],
      [100_000, false],
    ] as const) {
      const previous = nest(depth);
      expect(shareStructure(previous, nest(depth)) === previous).toBe(same);
    }
  });

  it('ends on a value with cycles', () => {
    const [previous, next] = [{}, {}].map((node) => Object.assign(node, { a: node, b: node }));
    expect(shareStructure(previous, next) === next).toBeTrue();
  });
});
