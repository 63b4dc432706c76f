import { map, OperatorFunction, scan, takeWhile } from 'rxjs';
import { rejectOption } from '../options/check-option';
import { PressStep } from './press-step';

/**
 * A hold's running value: each step adds `by` times its `factor`, without the errors of binary
 * fractions. On reaching the limit that it moves towards, it emits that limit and completes.
 */
export function stepValue(range: {
  from: number;
  by: number;
  min?: number;
  max?: number;
}): OperatorFunction<PressStep, number> {
  const { from, by, min = -Infinity, max = Infinity } = range;
  for (const [name, value] of Object.entries({ from, by })) {
    if (!Number.isFinite(value)) {
      rejectOption(name, 'a finite number', value);
    }
  }
  if (typeof min !== 'number' || Number.isNaN(min)) {
    rejectOption('min', 'a number', min);
  }
  if (typeof max !== 'number' || !(max >= min)) {
    rejectOption('max', 'a number, no less than min', max);
  }

  const advance = (value: number, factor: number): number => {
    const places = Math.max(decimals(value), decimals(by) + decimals(factor));
    const sum = value + by * factor;
    // `toFixed` takes 100 places at most, and can make a -0, which adding 0 undoes.
    const exact = places > 100 ? sum : Number(sum.toFixed(places)) + 0;
    return Math.min(max, Math.max(min, exact));
  };
  return (steps) =>
    steps.pipe(
      map((step) => step.factor),
      scan(advance, from),
      takeWhile((value) => !(by > 0 && value === max) && !(by < 0 && value === min), true),
    );
}

function decimals(value: number): number {
  const [digits, exponent] = value.toExponential().split('e');
  return Math.max(0, (digits.split('.')[1]?.length ?? 0) - Number(exponent ?? 0));
}
