/** Sets an entry, and forgets the oldest past 1000, so that visitors cannot fill the memory. */
export function remember<T>(entries: Map<string, T>, key: string, value: T): void {
  entries.set(key, value);
  if (entries.size > 1000) {
    const [oldest] = entries.keys();
    entries.delete(oldest);
  }
}
