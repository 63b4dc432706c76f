const MAX_DEPTH = 200;

type Container = Record<string | number, unknown>;

/**
 * Returns `previous` if `next` equals it, and otherwise `next` with its unchanged parts taken from
 * `previous`. Only plain objects and arrays are compared by content. Neither argument is changed.
 */
export function shareStructure<T>(previous: unknown, next: T): T {
  // Giving up altogether, not branch by branch, keeps a value with cycles from taking forever.
  let tooDeep = false;

  function share(a: unknown, b: unknown, depth: number): unknown {
    if (a === b || tooDeep) {
      return b;
    }
    const isList = Array.isArray(a) && Array.isArray(b);
    if (!isList && !(isPlainObject(a) && isPlainObject(b))) {
      return b;
    }
    tooDeep = depth > MAX_DEPTH;

    const old = a as Container;
    const keys = isList ? undefined : Object.keys(b);
    const size = (keys ?? (b as unknown[])).length;
    let same = size === (isList ? a : Object.keys(old)).length;
    let result = b as Container;
    for (let index = 0; index < size; index++) {
      const key = keys ? keys[index] : index;
      if (keys && !Object.hasOwn(old, key)) {
        same = false;
        continue;
      }
      const part = share(old[key], result[key], depth + 1);
      same &&= Object.is(part, old[key]);
      if (!Object.is(part, result[key])) {
        if (result === b) {
          result = (isList ? b.slice() : { ...result }) as Container;
        }
        result[key] = part;
      }
    }
    return same ? a : result;
  }

  const shared = share(previous, next, 1);
  return tooDeep ? next : (shared as T);
}

function isPlainObject(value: unknown): value is Container {
  if (typeof value !== 'object' || value === null) {
    return false;
  }
  const prototype: unknown = Object.getPrototypeOf(value);
  return prototype === Object.prototype || prototype === null;
}
