/** A value as JSON, or `undefined` if it holds a cycle or a BigInt. A check must not fail a poll. */
export function tryStringify(value: unknown): string | undefined {
  try {
    return JSON.stringify(value) ?? '';
  } catch {
    return undefined;
  }
}
