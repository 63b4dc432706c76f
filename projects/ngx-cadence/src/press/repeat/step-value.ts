import { map, OperatorFunction, scan, takeWhile } from 'rxjs';
import { rejectOption } from '../../options/check-option';
import { addExactly } from './decimal';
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

  const advance = (value: number, factor: number): number =>
    Math.min(max, Math.max(min, addExactly(value, by, factor)));
  const isAtLimit = (value: number): boolean =>
    (by > 0 && value === max) || (by < 0 && value === min);
  return (steps) =>
    steps.pipe(
      map((step) => step.factor),
      scan(advance, from),
      takeWhile((value) => !isAtLimit(value), true),
    );
}
