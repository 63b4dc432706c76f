let latest = 0;

/** A number that rises with each call. It orders events, which a clock cannot do within one ms. */
export function nextSequence(): number {
  return ++latest;
}
