/** A map in order of insertion, which can delete the entries of one path without a search of all. */
export class PathIndexedMap<Entry extends { readonly paths: readonly string[] }> {
  private readonly entries = new Map<string, Entry>();
  private readonly keysByPath = new Map<string, Set<string>>();

  get size(): number {
    return this.entries.size;
  }

  get(key: string): Entry | undefined {
    return this.entries.get(key);
  }

  first(): Entry | undefined {
    return this.entries.values().next().value;
  }

  /** Puts an entry last, also if its key was there before. */
  set(key: string, entry: Entry): void {
    this.delete(key);
    this.entries.set(key, entry);
    for (const path of entry.paths) {
      const keys = this.keysByPath.get(path) ?? new Set();
      this.keysByPath.set(path, keys.add(key));
    }
  }

  delete(key: string): void {
    for (const path of this.entries.get(key)?.paths ?? []) {
      const keys = this.keysByPath.get(path);
      keys?.delete(key);
      if (!keys?.size) {
        this.keysByPath.delete(path);
      }
    }
    this.entries.delete(key);
  }

  deleteFirst(): void {
    const [key] = this.entries.keys();
    this.delete(key);
  }

  deletePath(path: string): void {
    this.keysByPath.get(path)?.forEach((key) => this.delete(key));
  }

  clear(): void {
    this.entries.clear();
    this.keysByPath.clear();
  }
}
