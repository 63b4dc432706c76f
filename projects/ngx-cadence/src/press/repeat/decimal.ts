/** The most decimal places that `toFixed` accepts. */
const MOST_PLACES = 100;

/** Returns `value + by * times`, without the errors of binary fractions. */
export function addExactly(value: number, by: number, times: number): number {
  const places = Math.max(decimalPlaces(value), decimalPlaces(by) + decimalPlaces(times));
  const sum = value + by * times;
  if (places > MOST_PLACES) {
    return sum;
  }
  // Rounding can give -0, which adding 0 turns into 0.
  return Number(sum.toFixed(places)) + 0;
}

function decimalPlaces(value: number): number {
  const [digits, exponent] = value.toExponential().split('e');
  return Math.max(0, (digits.split('.')[1]?.length ?? 0) - Number(exponent ?? 0));
}
