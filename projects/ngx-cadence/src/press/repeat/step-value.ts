import { map, OperatorFunction, scan, takeWhile } from 'rxjs';
import { rejectOption } from '../../options/check-option';
import { addExactly } from './decimal';
import { PressStep } from './press-step';

/**
 * An operator from the steps of one hold to its running value. Each step adds `by` times its
 * `factor`, without the errors of binary fractions: three steps of 0.1 make 0.3. On reaching the
 * limit that it moves towards, it emits that limit and completes. A bad number throws a
 * `RangeError` that names it.
 */
export function stepValue(range: {
  /** The value before the first step. */
  from: number;
  /** What a step with a `factor` of 1 adds. It is negative for down. */
  by: number;
  /** The lowest value. Default: no limit. */
  min?: number;
  /** The highest value. Default: no limit. */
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
