/** An object that no class has made, as in parsed JSON. */
export type PlainObject = Record<string, unknown>;

export function isObject(value: unknown): value is object {
  return typeof value === 'object' && value !== null;
}

export function isPlainObject(value: object): value is PlainObject {
  const prototype: unknown = Object.getPrototypeOf(value);
  return prototype === Object.prototype || prototype === null;
}

/** A subclass of Date does not count, since it may hold more than the time, such as a time zone. */
export function isPlainDate(value: object): value is Date {
  return Object.getPrototypeOf(value) === Date.prototype;
}
