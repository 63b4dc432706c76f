import { rowMatcher, TrackBy } from './row-matcher';

const MAX_DEPTH = 200;

type Container = Record<string | number, unknown>;

/**
 * Returns `previous` if `next` equals it, and otherwise `next` with its unchanged parts taken from
 * `previous`. Plain objects, arrays and Dates are compared by content. Neither argument is changed.
 *
 * @param trackRows identifies the rows of the lists that lie in no other list
 */
export function shareStructure<T>(previous: unknown, next: T, trackRows?: TrackBy): T {
  // Giving up altogether, not branch by branch, keeps a value with cycles from taking forever.
  let tooDeep = false;

  function share(a: unknown, b: unknown, depth: number, trackBy?: TrackBy): unknown {
    if (a === b || tooDeep) {
      return b;
    }
    const isList = Array.isArray(a) && Array.isArray(b);
    if (!isList && !(isPlainObject(a) && isPlainObject(b))) {
      return isDate(a) && isDate(b) && Object.is(a.getTime(), b.getTime()) ? a : b;
    }
    tooDeep = depth > MAX_DEPTH;

    const old = a as Container;
    const fresh = b as Container;
    const keys = isList ? undefined : Object.keys(b);
    const size = (keys ?? (b as unknown[])).length;
    const oldRow = isList && rowMatcher(a, trackBy);
    let result = fresh;
    // The equal parts at the start are only counted, so that an equal value is never copied.
    let equal = 0;
    for (let index = 0; index < size; index++) {
      const key = keys ? keys[index] : index;
      if (oldRow || Object.hasOwn(old, key)) {
        const part = oldRow
          ? share(oldRow(fresh[key], index), fresh[key], depth + 1)
          : share(old[key], fresh[key], depth + 1, trackBy);
        if (equal === index && Object.is(part, old[key])) {
          equal++;
        } else {
          result = withPart(fresh, result, key, part);
        }
      }
    }
    if (equal === size && size === (isList ? a : Object.keys(old)).length) {
      return a;
    }
    while (equal--) {
      const key = keys ? keys[equal] : equal;
      result = withPart(fresh, result, key, old[key]);
    }
    return result;
  }

  const shared = share(previous, next, 1, trackRows);
  return tooDeep ? next : (shared as T);
}

/** Puts a part into `result`, which is `original` until the first part that differs from it. */
function withPart(
  original: Container,
  result: Container,
  key: string | number,
  part: unknown,
): Container {
  if (!Object.is(part, result[key])) {
    if (result === original) {
      result = shallowCopy(original) as Container;
    }
    result[key] = part;
  }
  return result;
}

function shallowCopy(value: object): object {
  if (Array.isArray(value)) {
    return value.slice();
  }
  // Angular compiles a spread to a slow helper, but `assign` would set the copy's prototype.
  return Object.hasOwn(value, '__proto__') ? { ...value } : Object.assign({}, value);
}

function isPlainObject(value: unknown): value is Container {
  if (typeof value !== 'object' || value === null) {
    return false;
  }
  const prototype: unknown = Object.getPrototypeOf(value);
  return prototype === Object.prototype || prototype === null;
}

/** A subclass may hold more than the time, such as a time zone. */
function isDate(value: unknown): value is Date {
  return value instanceof Date && Object.getPrototypeOf(value) === Date.prototype;
}
