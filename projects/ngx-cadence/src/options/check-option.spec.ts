import { checkCount, checkDuration } from './check-option';

describe('checkDuration', () => {
  for (const value of [0, 0.5, 2 ** 40, Infinity]) {
    it(`takes ${value}`, () => expect(checkDuration('delay', value)).toBe(value));
  }

  for (const [value, shown] of [
    [-1, '-1'],
    [NaN, 'NaN'],
    ['300', '"300"'],
    [null, 'null'],
  ]) {
    it(`refuses ${shown}, naming the option and the value`, () => {
      expect(() => checkDuration('delay', value)).toThrowError(
        RangeError,
        `delay must be a number of milliseconds, 0 or more, but is ${shown}.`,
      );
    });
  }
});

describe('checkCount', () => {
  it('takes whole numbers from its minimum up, and Infinity', () => {
    expect([1, 7, Infinity].map((n) => checkCount('count', n, 1))).toEqual([1, 7, Infinity]);
  });

  for (const value of [0, 1.5, NaN, '2']) {
    it(`refuses ${value}`, () => {
      expect(() => checkCount('count', value, 1)).toThrowError(RangeError, /^count must be/);
    });
  }
});
