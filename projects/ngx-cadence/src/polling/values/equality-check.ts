import { PairCache } from './pair-cache';
import { isObject, isPlainDate, isPlainObject, PlainObject } from './value-kinds';

/** Lists and objects that lie deeper than this are never equal. That also ends a cycle. */
export const MAX_DEPTH = 200;

/** Two objects or lists that were found to differ. */
interface Difference {
  readonly previous: object;
  readonly next: object;
  /** For lists: how many rows came before the first that differed. */
  readonly equalRows: number;
}

/**
 * Tells whether parts of two values have the same content. It remembers its answers, so it serves
 * one comparison only, during which neither value changes.
 */
export class EqualityCheck {
  readonly #answers = new PairCache<boolean>();
  /**
   * The pairs that lead down to the last difference found, by depth. Whoever rebuilds a value asks
   * about each of them in turn, and would otherwise have the rest of the way walked each time.
   */
  readonly #pathToDifference: Difference[] = [];
  #partsRead = 0;

  /** How many fields and rows it has read so far. */
  get partsRead(): number {
    return this.#partsRead;
  }

  /** @param depth the level at which these two lie, which is 1 for whole values */
  areEqual(previous: object, next: object, depth: number): boolean {
    return (
      !this.#findDifference(previous, next, depth) && this.#areEqualParts(previous, next, depth)
    );
  }

  /** For two lists that it has just found unequal: how many rows at their start are known to be equal. */
  equalRowsAtStart(previous: object, next: object, depth: number): number {
    return this.#findDifference(previous, next, depth)?.equalRows ?? 0;
  }

  #findDifference(previous: object, next: object, depth: number): Difference | undefined {
    const last = this.#pathToDifference[depth];
    return last?.previous === previous && last.next === next ? last : undefined;
  }

  #areEqualParts(previous: unknown, next: unknown, depth: number): boolean {
    if (!isObject(previous) || !isObject(next) || previous === next) {
      return Object.is(previous, next);
    }
    let answer = this.#answers.get(previous, next);
    if (answer === undefined) {
      const partsReadBefore = this.#partsRead;
      answer = this.#haveEqualContent(previous, next, depth);
      this.#answers.rememberIfCostly(previous, next, answer, this.#partsRead - partsReadBefore);
    }
    if (!answer && !this.#findDifference(previous, next, depth)) {
      this.#pathToDifference[depth] = { previous, next, equalRows: 0 };
    }
    return answer;
  }

  #haveEqualContent(previous: object, next: object, depth: number): boolean {
    if (Array.isArray(previous) && Array.isArray(next)) {
      return depth <= MAX_DEPTH && this.#haveEqualRows(previous, next, depth);
    }
    if (isPlainObject(previous) && isPlainObject(next)) {
      return depth <= MAX_DEPTH && this.#haveEqualFields(previous, next, depth);
    }
    return (
      isPlainDate(previous) && isPlainDate(next) && Object.is(previous.getTime(), next.getTime())
    );
  }

  #haveEqualRows(previous: unknown[], next: unknown[], depth: number): boolean {
    if (previous.length !== next.length) {
      return false;
    }
    for (let index = 0; index < next.length; index++) {
      this.#partsRead++;
      if (!this.#areEqualParts(previous[index], next[index], depth + 1)) {
        this.#pathToDifference[depth] = { previous, next, equalRows: index };
        return false;
      }
    }
    return true;
  }

  #haveEqualFields(previous: PlainObject, next: PlainObject, depth: number): boolean {
    const previousKeys = Object.keys(previous);
    this.#partsRead += previousKeys.length;
    let keyCount = 0;
    for (const key in next) {
      if (Object.prototype.hasOwnProperty.call(next, key)) {
        // Two replies nearly always have their keys in the same order, which saves the look-up.
        const isInBoth = key === previousKeys[keyCount] || Object.hasOwn(previous, key);
        if (!isInBoth || !this.#areEqualParts(previous[key], next[key], depth + 1)) {
          return false;
        }
        keyCount++;
      }
    }
    return keyCount === previousKeys.length;
  }
}
