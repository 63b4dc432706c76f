import { tap } from 'rxjs';
import type { DevWarnings } from '../../http/dev-warnings';
import type { Source } from '../loop/source';

// For dev mode. All subscribers share a loop's body, and a change is found by comparing with it.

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
    send: (turn) => {
      const check = watch(turn.previous, "a poll's `previous` was changed in place", warnings);
      return source.send(turn).pipe(tap({ next: check, error: check }));
    },
  };
}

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

function fingerprint(body: unknown): string | undefined {
  try {
    return JSON.stringify(body, function (this: Record<string, unknown>, key, value: unknown) {
      // A Date has the same JSON as the text that it was made from.
      return typeof value === 'object' ? value : `${typeof this[key]} ${String(value)}`;
    });
  } catch {
    // It has a cycle.
    return undefined;
  }
}
