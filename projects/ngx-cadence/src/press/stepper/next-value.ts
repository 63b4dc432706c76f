import { addExactly } from '../repeat/decimal';

/** The values that a field allows: `base` and each `step` from it, between `min` and `max`. */
export interface Grid {
  readonly min: number;
  readonly max: number;
  readonly base: number;
  readonly step: number;
  /** Whether the values between two steps are allowed too, as with `step="any"`. */
  readonly continuous: boolean;
}

/** A value this close to a step, as a share of it, is on it. It may carry an app's float error. */
const TOLERANCE = 1e-7;

/**
 * Where a field's own arrows go from `value` in `count` steps, which is negative for down.
 * It is `undefined` if they go nowhere.
 */
export function nextValue(value: number, count: number, grid: Grid): number | undefined {
  const outside = count > 0 ? value < grid.min : value > grid.max;
  // From outside the limits, the first move is to the nearer one, however large the step.
  const next = clampToGrid(outside ? value : move(value, count, grid), grid);
  return next !== undefined && (next - value) * count > 0 ? next : undefined;
}

/** What an empty field gets: the allowed value that is `count` steps from `origin`, or is nearest. */
export function firstValue(origin: number, count: number, grid: Grid): number | undefined {
  return clampToGrid(move(origin, count, grid), grid);
}

function move(value: number, count: number, grid: Grid): number {
  // From between two steps, reaching the next one counts as a step.
  return addExactly(snap(value, count < 0 ? Math.ceil : Math.floor, grid), grid.step, count);
}

function clampToGrid(value: number, grid: Grid): number | undefined {
  const lowest = snap(grid.min, Math.ceil, grid);
  const highest = snap(grid.max, Math.floor, grid);
  return lowest <= highest ? Math.min(highest, Math.max(lowest, value)) : undefined;
}

/** The allowed value next to `value`, below or above it as `round` says. It ignores the limits. */
export function snap(value: number, round: (steps: number) => number, grid: Grid): number {
  const { base, step, continuous } = grid;
  if (continuous || !Number.isFinite(value)) {
    return value;
  }
  const steps = (value - base) / step;
  const nearest = addExactly(base, step, Math.round(steps));
  return Math.abs(nearest - value) <= step * TOLERANCE
    ? nearest
    : addExactly(base, step, round(steps));
}
