/** With fewer fields and rows than this, a pair is quicker to compare again than to remember. */
const WORTH_REMEMBERING = 200;

/**
 * Remembers what came of comparing two objects. A value may name one object many times, and
 * comparing it anew each time would double the work with each level that does so.
 */
export class PairCache<R> {
  /** Most values are small, and never need it. */
  #byNext: Map<object, Map<object, R>> | undefined;

  get(previous: object, next: object): R | undefined {
    return this.#byNext?.get(next)?.get(previous);
  }

  /** @param cost how many fields and rows were read for this result, at all levels */
  rememberIfCostly(previous: object, next: object, result: R, cost: number): void {
    if (cost >= WORTH_REMEMBERING) {
      this.#byNext ??= new Map();
      const byPrevious = this.#byNext.get(next) ?? new Map<object, R>();
      this.#byNext.set(next, byPrevious.set(previous, result));
    }
  }
}
