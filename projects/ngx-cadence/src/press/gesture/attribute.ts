/** Checks an input that may be an attribute's text: `"300"` is 300, and `undefined` stays unset. */
export function readAttribute<T>(
  name: string,
  value: unknown,
  check: (name: string, value: unknown) => T,
): T | undefined {
  if (value === undefined) {
    return undefined;
  }
  // Other text goes to the check as it is, so that the error shows what was written.
  const isNumeric = typeof value === 'string' && value.trim() !== '' && !isNaN(Number(value));
  return check(name, isNumeric ? Number(value) : value);
}
