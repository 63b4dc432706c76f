import { concat, from, NEVER } from 'rxjs';
import { PressStep } from './press-step';
import { stepValue } from './step-value';

describe('stepValue', () => {
  const cases: [string, Parameters<typeof stepValue>[0], number[], unknown[]][] = [
    ['makes 0.3 of three steps of 0.1', { from: 0, by: 0.1 }, [1, 1, 1], [0.1, 0.2, 0.3]],
    ['comes down to a plain 0', { from: 0.3, by: -0.1 }, [3, 1], [0, -0.1]],
    ['scales by the factor', { from: 1, by: 0.1 }, [0.1, 3], [1.01, 1.31]],
    ['keeps the decimals of its start', { from: 0.125, by: 1 }, [1], [1.125]],
    ['adds very small steps', { from: 0, by: 1e-7 }, [1, 2], [1e-7, 3e-7]],
    ['adds steps too small to round', { from: 0, by: 1e-200 }, [1], [1e-200]],
    ['emits max once', { from: 7, by: 2, max: 10 }, [1, 1, 1], [9, 10, 'done']],
    ['emits min once', { from: 1, by: -1, min: 0 }, [1, 1], [0, 'done']],
    ['emits the limit that it starts on', { from: 5, by: 1, max: 5 }, [1, 1], [5, 'done']],
    ['moves away from a limit', { from: 5, by: -1, min: 0, max: 5 }, [0, 1], [5, 4]],
    ['enters the range from outside', { from: -9, by: 1, min: 0 }, [1, 1], [0, 1]],
  ];
  for (const [promise, range, factors, expected] of cases) {
    it(promise, () => {
      const seen: unknown[] = [];
      concat(from(factors.map((factor) => ({ factor }) as PressStep)), NEVER)
        .pipe(stepValue(range))
        .subscribe({ next: (value) => seen.push(value), complete: () => seen.push('done') });
      expect(seen).toEqual(expected);
    });
  }

  it('rejects a range that makes no sense', () => {
    const make = (range: any) => () => stepValue({ from: 0, by: 1, ...range });
    expect(make({ from: '5' })).toThrowError(RangeError, /^from .* "5"/);
    expect(make({ by: NaN })).toThrowError(RangeError, /^by .* NaN/);
    expect(make({ min: NaN })).toThrowError(RangeError, /^min .* NaN/);
    expect(make({ min: 2, max: 1 })).toThrowError(RangeError, /^max .* 1/);
  });
});
