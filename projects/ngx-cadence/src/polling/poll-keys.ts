import { rejectOption } from '../options/check-option';

/**
 * The polls that a call concerns: those with this key, or with a key for which this function
 * returns true. A poll that has no key is reached only by a call with no keys.
 */
export type PollKeys = string | ((key: string) => boolean);

/** Throws for what is neither a key, nor a function, nor `undefined`, which stands for all polls. */
export function checkKeys(keys: PollKeys | undefined): void {
  if (keys !== undefined && typeof keys !== 'string' && typeof keys !== 'function') {
    rejectOption('keys', 'a key or a function', keys);
  }
}

/** Whether a call for `keys` reaches a poll that has `ownKeys`. */
export function reaches(keys: PollKeys | undefined, ownKeys: readonly string[]): boolean {
  return (
    keys === undefined ||
    ownKeys.some((key) => (typeof keys === 'function' ? keys(key) : key === keys))
  );
}
