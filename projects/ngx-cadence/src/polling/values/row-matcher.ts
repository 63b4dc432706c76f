/** What identifies a row. With `undefined`, its `id` does. */
export type TrackBy = (row: object) => unknown;

/** Finds, for each row of a new list, the row of the previous list to compare it with. */
export class RowMatcher {
  readonly #previousRows: readonly unknown[];
  readonly #trackBy: TrackBy | undefined;
  /** The previous rows that are still free, by identity. It is built when a row has moved. */
  #unmatched: Map<unknown, unknown> | undefined;

  constructor(previousRows: readonly unknown[], trackBy: TrackBy | undefined) {
    this.#previousRows = previousRows;
    this.#trackBy = trackBy;
  }

  /**
   * Returns the previous row with the same identity, or else the one at the same position. Call it
   * for the new rows in their order.
   */
  match(row: unknown, index: number): unknown {
    const samePosition = this.#previousRows[index];
    const identity = this.#identify(row);
    if (identity === undefined) {
      return samePosition;
    }
    // Most lists keep their order, and never need the map.
    if (!this.#unmatched && identity === this.#identify(samePosition)) {
      return samePosition;
    }
    this.#unmatched ??= this.#rowsByIdentity(index);
    const sameIdentity = this.#unmatched.get(identity);
    this.#unmatched.delete(identity);
    return sameIdentity ?? samePosition;
  }

  #identify(row: unknown): unknown {
    if (typeof row !== 'object' || row === null) {
      return undefined;
    }
    const trackBy = this.#trackBy;
    return trackBy?.(row) ?? (row as { id?: unknown }).id;
  }

  #rowsByIdentity(firstIndex: number): Map<unknown, unknown> {
    const rows = new Map<unknown, unknown>();
    // It goes backwards, so that the first of two rows with one identity wins.
    for (let index = this.#previousRows.length - 1; index >= firstIndex; index--) {
      const row = this.#previousRows[index];
      rows.set(this.#identify(row), row);
    }
    return rows;
  }
}
