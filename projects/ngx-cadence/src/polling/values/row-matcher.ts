/** What identifies a row. With `undefined`, its `id` does. */
export type TrackBy = (row: object) => unknown;

/**
 * Finds the old row for each row of a new list, which it must be given in order: the one with the
 * same identity, or else the one at the same position.
 */
export function rowMatcher(
  old: readonly unknown[],
  trackBy: TrackBy | undefined,
): (row: unknown, index: number) => unknown {
  const idOf = (row: unknown): unknown =>
    typeof row === 'object' && row ? (trackBy?.(row) ?? (row as { id?: unknown }).id) : undefined;
  // Most lists keep their order, so this is only built once a row has moved.
  let unmatched: Map<unknown, unknown> | undefined;

  return (row, index): unknown => {
    const id = idOf(row);
    if (id === undefined || (!unmatched && id === idOf(old[index]))) {
      return old[index];
    }
    if (!unmatched) {
      unmatched = new Map();
      // Backwards, so that the first of two rows with one id wins.
      for (let at = old.length - 1; at >= index; at--) {
        unmatched.set(idOf(old[at]), old[at]);
      }
    }
    const match = unmatched.get(id) ?? old[index];
    unmatched.delete(id);
    return match;
  };
}
