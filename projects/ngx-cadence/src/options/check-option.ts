/** Throws a `RangeError` that names the option, what it takes and what it got. */
export function rejectOption(name: string, expected: string, value: unknown): never {
  const shown = typeof value === 'string' ? `"${value}"` : String(value);
  throw new RangeError(`${name} must be ${expected}, but is ${shown}.`);
}

/** Returns a duration in ms, or throws. `Infinity` is a duration: the wait never ends. */
export function checkDuration(name: string, value: unknown): number {
  return typeof value === 'number' && value >= 0
    ? value
    : rejectOption(name, 'a number of milliseconds, 0 or more', value);
}

/** Returns a whole number of at least `min`, or `Infinity`, or throws. */
export function checkCount(name: string, value: unknown, min: number): number {
  return typeof value === 'number' && value >= min && Math.floor(value) === value
    ? value
    : rejectOption(name, `a whole number, ${min} or more`, value);
}

/** Throws for an optional callback that is given, but is no function. */
export function checkFunction(name: string, value: unknown): void {
  if (value !== undefined && typeof value !== 'function') {
    rejectOption(name, 'a function', value);
  }
}
