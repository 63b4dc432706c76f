import fc from 'fast-check';
import { shareStructure } from './share-structure';

const isObject = (value: any) => typeof value === 'object' && value !== null;
const kindOf = (value: any) => (isObject(value) ? value.constructor : undefined);

function isEqual(a: any, b: any): boolean {
  if (!kindOf(a) || kindOf(a) !== kindOf(b)) {
    return Object.is(a, b);
  }
  if (a instanceof Date) {
    return a.getTime() === b.getTime();
  }
  const keys = Object.keys(a);
  return (
    keys.length === Object.keys(b).length &&
    keys.every((key) => key in b && isEqual(a[key], b[key]))
  );
}

/** The rules, with no thought for speed: it compares again at each level, and searches for rows. */
function model(previous: any, next: any, trackBy?: (row: any) => unknown): any {
  if (isEqual(previous, next)) {
    return previous;
  }
  if (kindOf(previous) !== kindOf(next) || ![Array, Object].includes(kindOf(next))) {
    return next;
  }
  const idOf = (row: any) => (isObject(row) ? (trackBy?.(row) ?? row.id) : undefined);
  const copy = Array.isArray(next) ? [...next] : { ...next };
  for (const key of Object.keys(next)) {
    if (Array.isArray(next)) {
      const id = idOf(copy[key]);
      const sameId = previous.find((row: any) => id !== undefined && idOf(row) === id);
      copy[key] = model(sameId ?? previous[key], copy[key]);
    } else {
      copy[key] = model(previous[key], next[key], trackBy);
    }
  }
  return Object.keys(next).every((key) => Object.is(copy[key], next[key])) ? next : copy;
}

/** A value is built from the bottom up. Each object names earlier ones, and may name one twice. */
const leaf = fc.constantFrom(0, -0, NaN, 'a', null, undefined);
const step = fc.record({
  kind: fc.constantFrom('list', 'list', 'object', 'object', 'wide', 'date'),
  below: fc.array(fc.nat(3), { maxLength: 3 }),
  leaf,
});
const edit = fc.record({ at: fc.nat(11), leaf, how: fc.constantFrom('leaf', 'reverse', 'drop') });

function build(steps: any[], edits: any[]) {
  const made: any[] = [];
  steps.forEach(({ kind, below, leaf }, at) => {
    const change = edits.find((it) => it.at === at);
    const field = change?.how === 'leaf' ? change.leaf : leaf;
    const parts = below.map((back: number) => made[at - 1 - back]);
    if (change?.how === 'reverse') {
      parts.reverse();
    } else if (change?.how === 'drop') {
      parts.shift();
    }
    if (kind === 'date') {
      made.push(new Date(field ? 1 : 0));
    } else if (kind === 'list') {
      // No row comes twice, so that each identity has one match.
      made.push([...new Set(parts), field]);
    } else {
      // A wide object is large enough for its result to be remembered.
      const padding = kind === 'wide' ? Array(200).fill(0) : [];
      // Only some objects have an `id`, so `trackBy` makes a difference.
      made.push({ padding, ...parts, ...(at % 2 ? { id: at } : {}), code: at, field });
    }
  });
  return { first: made.at(-1), rows: [...made.slice(-3)], last: made.at(-2) };
}

/** Gives each object of the arguments a name, which tells where a part of a result came from. */
function nameObjects(value: any, names = new Map<unknown, number>()) {
  if (isObject(value) && !names.has(value)) {
    names.set(value, names.size);
    Object.values(value).forEach((part) => nameObjects(part, names));
  }
  return names;
}

function origins(value: any, names: Map<unknown, number>): unknown {
  if (!isObject(value)) {
    return value;
  }
  return names.has(value)
    ? `object ${names.get(value)}`
    : [kindOf(value).name, Object.entries(value).map(([key, part]) => [key, origins(part, names)])];
}

describe('shareStructure, beside a naive model', () => {
  it('takes each part from the same place, whatever is named twice, moved or changed', () => {
    fc.assert(
      fc.property(
        fc.array(step, { minLength: 6, maxLength: 12, size: 'max' }),
        fc.array(edit, { maxLength: 4 }),
        fc.constantFrom(undefined, (row: any) => row.code),
        (steps, edits, trackBy) => {
          const [previous, next] = [build(steps, []), build(steps, edits)];
          const names = nameObjects([previous, next]);
          expect(origins(shareStructure(previous, next, trackBy), names)).toEqual(
            origins(model(previous, next, trackBy), names),
          );
        },
      ),
      { seed: 1618, numRuns: 500 },
    );
  });

  it('uses `trackBy` for a list only where it lies in no other, if it lies in both places', () => {
    const value = (codes: number[]) => {
      const list = codes.map((code) => ({ code }));
      return { inner: [list], outer: list };
    };
    const codes = [...Array(300).keys()];
    const previous = value(codes);
    const result = shareStructure(previous, value(codes.reverse()), (row: any) => row.code);
    expect(result.outer[0]).toBe(previous.outer[299]);
    expect(result.inner[0][0]).not.toBe(previous.outer[299]);
  });
});
