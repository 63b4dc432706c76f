import type { PollOptions } from '../poll-options';
import { shareStructure } from './share-structure';

/** One subscriber's view of a loop's bodies. It stays the same object while its content does. */
export class ValueView {
  value: unknown;
  /** When the last good body came. */
  updatedAt: number | undefined;
  /** Whether the subscriber has yet to get `value`. */
  isNew = false;
  readonly #options: PollOptions<unknown>;

  constructor(options: PollOptions<unknown>) {
    this.#options = options;
  }

  /** It throws for a body that `parse` refuses. */
  parse(body: unknown): unknown {
    const { parse } = this.#options;
    return parse ? parse(body) : body;
  }

  /** Takes a parsed body. The last of a job counts even if `equal` ignores what ended the job. */
  take(value: unknown, at: number, isLast: boolean): void {
    const { equal } = this.#options;
    const isFirst = this.updatedAt === undefined;
    if (isFirst || isLast || !equal?.(this.value, value)) {
      const shared = shareStructure(this.value, value);
      this.isNew ||= isFirst || !!equal || !Object.is(shared, this.value);
      this.value = shared;
    }
    this.updatedAt = at;
  }
}
