import { checkKeys, PollKeys, reaches } from '../poll-keys';

/** What has no key is filed under this, so that a call for all polls finds it. */
const NO_KEY = [undefined];

/** Finds things by their poll keys. One key is found without a look at the others. */
export class KeyIndex<T extends object> {
  /**
   * How often each item has been added under each key. Most keys have one item, added once, which
   * needs no map of its own.
   */
  readonly #byKey = new Map<string | undefined, T | Map<T, number>>();

  get isEmpty(): boolean {
    return this.#byKey.size === 0;
  }

  get keys(): string[] {
    return [...this.#byKey.keys()].filter((key) => key !== undefined);
  }

  add(item: T, keys: readonly string[]): void {
    this.#changeCount(item, keys, 1);
  }

  /** Undoes one `add` with the same keys. */
  delete(item: T, keys: readonly string[]): void {
    this.#changeCount(item, keys, -1);
  }

  /** Without keys it finds everything. It throws for keys of the wrong type. */
  find(keys?: PollKeys): T[] {
    checkKeys(keys);
    if (typeof keys === 'string') {
      return this.under(keys);
    }
    const matching = keys ? this.keys.filter((key) => reaches(keys, [key])) : this.#byKey.keys();
    return [...new Set([...matching].flatMap((key) => this.under(key)))];
  }

  /** What is filed under this key, or under none. */
  under(key: string | undefined): T[] {
    return [...this.#countsUnder(key).keys()];
  }

  #countsUnder(key: string | undefined): Map<T, number> {
    const filed = this.#byKey.get(key);
    return filed instanceof Map ? filed : new Map(filed ? [[filed, 1]] : []);
  }

  #changeCount(item: T, keys: readonly string[], change: number): void {
    for (const key of keys.length > 0 ? keys : NO_KEY) {
      const counts = this.#countsUnder(key);
      const count = (counts.get(item) ?? 0) + change;
      if (count > 0) {
        counts.set(item, count);
      } else {
        counts.delete(item);
      }
      if (counts.size === 1 && count === 1) {
        this.#byKey.set(key, item);
      } else if (counts.size > 0) {
        this.#byKey.set(key, counts);
      } else {
        this.#byKey.delete(key);
      }
    }
  }
}
