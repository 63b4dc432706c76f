import { tap } from 'rxjs';
import type { DevWarnings } from '../../http/dev-warnings';
import type { Source } from '../loop/source';

// All subscribers of a poll share one body, and the next reply is compared with it. These checks,
// which only dev mode runs, find app code that changes that body instead of copying it.

/** Wraps `parse` or `optimistic`, to warn if it changes the body that it is given. */
export function watchingArgument<B, R>(
  name: 'parse' | 'optimistic',
  convert: ((body: B) => R) | undefined,
  warnings: DevWarnings,
): ((body: B) => R) | undefined {
  return (
    convert &&
    ((body): R => {
      const check = watch(body, `\`${name}\` changed its argument`, warnings);
      try {
        return convert(body);
      } finally {
        check();
      }
    })
  );
}

/** Wraps a source, to warn if `previous` is changed while it runs. */
export function watchingPrevious(source: Source, warnings: DevWarnings): Source {
  return {
    ...source,
    send: (attempt) => {
      const check = watch(attempt.previous, "a poll's `previous` was changed in place", warnings);
      return source.send(attempt).pipe(tap({ next: check, error: check }));
    },
  };
}

/** Returns a function that warns if the body has changed since this call. */
function watch(body: unknown, fault: string, warnings: DevWarnings): () => void {
  const before = fingerprint(body);
  return (): void => {
    if (fingerprint(body) !== before) {
      warnings.warn(
        `${fault}. That body is shared and used again, so a value may be converted twice, or a ` +
          'change may never show or never be taken back. Return a changed copy.',
      );
    }
  };
}

/** Text that changes whenever the body's content does, or `undefined` if it cannot be read. */
function fingerprint(body: unknown): string | undefined {
  // An object is written out once, and by its number after that. Otherwise a cycle would never
  // end, and the text would double with each level that names one object twice.
  const objectNumbers = new Map<object, number>();

  function describe(this: Record<string, unknown>, key: string, json: unknown): unknown {
    const original = this[key];
    if (typeof original === 'object' && original !== null) {
      if (objectNumbers.has(original)) {
        return `repeat ${objectNumbers.get(original)}`;
      }
      objectNumbers.set(original, objectNumbers.size);
    }
    // The type is added because a Date has the same JSON as the text that it was made from.
    return typeof json === 'object' ? json : `${typeof original} ${String(json)}`;
  }

  try {
    return JSON.stringify(body, describe);
  } catch {
    // A getter or `toJSON` has thrown, or the body is nested too deeply.
    return undefined;
  }
}
