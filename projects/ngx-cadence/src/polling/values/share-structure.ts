import { EqualityCheck, MAX_DEPTH } from './equality-check';
import { PairCache } from './pair-cache';
import { RowMatcher, TrackBy } from './row-matcher';
import { isObject, isPlainObject, PlainObject } from './value-kinds';

/**
 * Returns `previous` if `next` equals it, and otherwise `next` with its unchanged parts taken from
 * `previous`. Plain objects, arrays and Dates are compared by content. Neither argument is changed.
 * A value that is nested too deeply to compare, as one with a cycle is, is returned as it is.
 *
 * @param trackBy identifies the rows of the lists that lie in no other list
 */
export function shareStructure<T>(previous: unknown, next: T, trackBy?: TrackBy): T {
  const sharing = new StructuralSharing();
  const shared = sharing.share(previous, next, 1, trackBy);
  return sharing.hasGivenUp ? next : (shared as T);
}

/** One walk through two values. It asks of each part whether it is equal, and if not rebuilds it. */
class StructuralSharing {
  readonly #equality = new EqualityCheck();
  // One pair may be met both outside a list, where `trackBy` matches its rows, and inside one.
  readonly #rebuiltWithTrackBy = new PairCache<object>();
  readonly #rebuiltWithoutTrackBy = new PairCache<object>();
  #partsRebuilt = 0;
  #hasGivenUp = false;

  /** Past `MAX_DEPTH` it gives up altogether, since a cycle has endless branches to try. */
  get hasGivenUp(): boolean {
    return this.#hasGivenUp;
  }

  share(previous: unknown, next: unknown, depth: number, trackBy?: TrackBy): unknown {
    if (!isObject(previous) || !isObject(next) || this.#hasGivenUp) {
      return next;
    }
    if (this.#equality.areEqual(previous, next, depth)) {
      return previous;
    }
    const cache = trackBy ? this.#rebuiltWithTrackBy : this.#rebuiltWithoutTrackBy;
    let rebuilt = cache.get(previous, next);
    if (!rebuilt) {
      const costBefore = this.#costSoFar();
      rebuilt = this.#rebuild(previous, next, depth, trackBy);
      cache.rememberIfCostly(previous, next, rebuilt, this.#costSoFar() - costBefore);
    }
    return rebuilt;
  }

  #costSoFar(): number {
    return this.#partsRebuilt + this.#equality.partsRead;
  }

  #rebuild(previous: object, next: object, depth: number, trackBy?: TrackBy): object {
    if (Array.isArray(previous) && Array.isArray(next)) {
      this.#hasGivenUp = depth > MAX_DEPTH;
      return this.#rebuildList(previous, next, depth, trackBy);
    }
    if (isPlainObject(previous) && isPlainObject(next)) {
      this.#hasGivenUp = depth > MAX_DEPTH;
      return this.#rebuildObject(previous, next, depth, trackBy);
    }
    return next;
  }

  #rebuildList(previous: unknown[], next: unknown[], depth: number, trackBy?: TrackBy): unknown[] {
    this.#partsRebuilt += previous.length + next.length;
    const matcher = new RowMatcher(previous, trackBy);
    const equalRows = this.#equality.equalRowsAtStart(previous, next, depth);
    let copy: unknown[] | undefined;
    for (let index = 0; index < next.length; index++) {
      const row = next[index];
      const shared =
        index < equalRows ? previous[index] : this.share(matcher.match(row, index), row, depth + 1);
      if (!Object.is(shared, row)) {
        copy ??= next.slice();
        copy[index] = shared;
      }
    }
    return copy ?? next;
  }

  #rebuildObject(
    previous: PlainObject,
    next: PlainObject,
    depth: number,
    trackBy?: TrackBy,
  ): PlainObject {
    let copy: PlainObject | undefined;
    for (const key in next) {
      this.#partsRebuilt++;
      const field = next[key];
      if (
        isObject(field) &&
        Object.hasOwn(previous, key) &&
        Object.prototype.hasOwnProperty.call(next, key)
      ) {
        const shared = this.share(previous[key], field, depth + 1, trackBy);
        if (shared !== field) {
          copy ??= shallowCopy(next);
          copy[key] = shared;
        }
      }
    }
    return copy ?? next;
  }
}

function shallowCopy(original: PlainObject): PlainObject {
  // Angular compiles a spread to a slow helper. It is needed only for a key named `__proto__`,
  // whose value `Object.assign` would make the copy's prototype.
  return Object.hasOwn(original, '__proto__') ? { ...original } : Object.assign({}, original);
}
