import type { PollOptions } from '../poll-options';
import { Edit, editsOn, Reading } from './bodies';
import { shareStructure } from './share-structure';

/** One subscriber's view of a loop's bodies. It stays the same object while its content does. */
export class ValueView {
  value: unknown;
  /** The last body that `parse` accepted. */
  reading: Reading | undefined;
  /** How many values in a row have equalled the one before. */
  unchanged = 0;
  /** Whether the subscriber has yet to get `value`. */
  isNew = false;
  readonly #options: PollOptions<unknown>;
  #edits: readonly Edit[] = [];

  constructor(options: PollOptions<unknown>) {
    this.#options = options;
  }

  /** It throws for a body that `parse` refuses. */
  parse(body: unknown): unknown {
    const { parse } = this.#options;
    return parse ? parse(body) : body;
  }

  /** Takes a parsed body. `equal` may hide neither the end of a job nor that of an edit. */
  take(reading: Reading, value: unknown, isLast: boolean): void {
    const { equal } = this.#options;
    const isFirst = !this.reading;
    const isEdited = this.#edits.length > 0;
    const counts = isFirst || isLast || isEdited || !equal?.(this.value, value);
    const changed = counts && this.#show(value, isFirst || (!!equal && !isEdited));
    this.unchanged = changed ? 0 : this.unchanged + 1;
    this.reading = reading;
    if (isEdited) {
      this.#edits = [];
    }
  }

  shows(edit: Edit): boolean {
    return this.#edits.includes(edit);
  }

  /** Shows the edits that its body lacks, and no others. One that throws is left out. */
  edit(all: readonly Edit[], onError: (cause: unknown) => void): void {
    const { reading } = this;
    if (!reading || !all.length) {
      return;
    }
    const edits = editsOn(reading, all);
    if (edits.length !== this.#edits.length || !edits.every((edit) => this.shows(edit))) {
      this.#edits = edits;
      let { body } = reading;
      let value = this.parse(body);
      for (const { apply } of edits) {
        try {
          const edited = apply?.(body);
          value = this.parse(edited);
          body = edited;
        } catch (cause) {
          onError(cause);
        }
      }
      this.#show(value, false);
    }
  }

  #show(value: unknown, always: boolean): boolean {
    const shared = shareStructure(this.value, value, this.#options.trackBy);
    const changed = always || !Object.is(shared, this.value);
    this.isNew ||= changed;
    this.value = shared;
    return changed;
  }
}
