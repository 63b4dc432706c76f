/** `value + by * times`, without the errors of binary fractions. */
export function addExactly(value: number, by: number, times: number): number {
  const places = Math.max(decimals(value), decimals(by) + decimals(times));
  const sum = value + by * times;
  // `toFixed` takes 100 places at most, and can make a -0, which adding 0 undoes.
  return places > 100 ? sum : Number(sum.toFixed(places)) + 0;
}

function decimals(value: number): number {
  const [digits, exponent] = value.toExponential().split('e');
  return Math.max(0, (digits.split('.')[1]?.length ?? 0) - Number(exponent ?? 0));
}
