import { toValueNode } from './value-nodes';

describe('a node of the value tree', () => {
  const lines = (value: unknown) =>
    toValueNode('', value).children!().map(({ key, text }) => `${key} ${text}`.trim());

  const cases: [unknown, string][] = [
    [null, 'null'],
    [undefined, 'undefined'],
    [NaN, 'NaN'],
    [7n, '7'],
    [Symbol('s'), 'Symbol(s)'],
    ['a\n"b"', '"a\\n\\"b\\""'],
    [() => 1, 'function'],
    [new Date(0), '1970-01-01T00:00:00.000Z'],
    [new Date(NaN), 'Invalid Date'],
    [new Blob(['abc']), '3 bytes'],
    [new Uint16Array(4), '8 bytes'],
    [new Headers({ a: 'secret' }), 'headers, not shown'],
    [[], '[0 items]'],
    [Object.create(null), '{}'],
  ];
  for (const [value, text] of cases) {
    it(`is a leaf for ${text}`, () => {
      const node = toValueNode('', value);
      expect([node.text, node.children]).toEqual([text, undefined]);
    });
  }

  it('opens a Map, a Set, a cycle and an object whose getter throws', () => {
    const cycle: any = {};
    cycle.self = cycle;
    const broken = {
      get field() {
        throw new Error();
      },
    };
    expect([new Map([['a', 1]]), new Set([5]), cycle, broken].flatMap(lines)).toEqual([
      '0 [2 items]',
      '0 5',
      'self {self}',
      'field cannot be read',
    ]);
  });

  it('reads only the level that is unfolded, however often an object is named', () => {
    let reads = 0;
    const level = (below: unknown) => ({
      get left() {
        reads++;
        return below;
      },
      right: below,
    });
    expect(lines([...Array(22)].reduce(level, 1))).toEqual([
      'left {left, right}',
      'right {left, right}',
    ]);
    expect(reads).toBe(1);
  });

  it("hides the headers that other clients keep in plain objects, but not a table's", () => {
    const secret = { authorization: 'secret' };
    expect(lines({ headers: secret, responseHeaders: secret, _headers: new Map() })).toEqual([
      'headers headers, not shown',
      'responseHeaders headers, not shown',
      '_headers headers, not shown',
    ]);
    expect(lines({ headers: ['Name', 'Age'] })).toEqual(['headers [2 items]']);
  });

  it('says what an Error is, though it has no keys', () => {
    expect(toValueNode('', new TypeError('Bearer secret')).text).toBe('TypeError {}');
  });

  it('groups more than 100 children into ranges', () => {
    expect(lines(Array(100).fill(0)).length).toBe(100);
    expect(lines(Array(101).fill(0))).toEqual(['0 … 99', '100 … 100']);
    const wide = Object.fromEntries(Array.from({ length: 150 }, (_, n) => [`k${n}`, n]));
    expect(toValueNode('', wide).children!()[1].children!().at(-1)?.key).toBe('k149');
  });

  it('folds a long string into pieces, and loses none of it', () => {
    const text = 'abc'.repeat(150);
    const pieces = toValueNode('', text).children!().map((it) => JSON.parse(it.text));
    expect([pieces.length, pieces.join('')]).toEqual([3, text]);
    expect(toValueNode('', 'x'.repeat(1e7)).text).toMatch(/^"x{60}…" 10,000,000 characters$/);
  });
});
