import type { ApiError } from '../../http/api-error';

/** A body, from a reply or a push. */
export interface Reading {
  readonly body: unknown;
  /** When it came. */
  readonly at: number;
  /** The stamp with which its request began. */
  readonly began: number;
  /** As in a `Reply`. */
  readonly last?: boolean;
  readonly unfinished?: ApiError;
}

/** What a save changes. */
export interface Edit {
  /** The save's `optimistic`. */
  readonly apply: ((body: unknown) => unknown) | undefined;
  /** The stamp of the save's end: `Infinity` while it runs, and 0 if it failed. */
  ended: number;
}

/** The edits that a body lacks, since its request began before their saves had ended. */
export function editsOn({ began }: Reading, edits: readonly Edit[]): Edit[] {
  return edits.filter(({ apply, ended }) => apply && ended > began);
}

/** What a loop knows of its source's data. */
export class Bodies {
  /** The last good body. */
  last: Reading | undefined;
  /** The same, unless a save has made it stale. */
  current: Reading | undefined;
  edits: readonly Edit[] = [];

  /** The body that a subscriber may take. A stale one will do under an edit that updates it. */
  get offered(): Reading | undefined {
    const { last } = this;
    return this.current ?? (last && editsOn(last, this.edits).length ? last : undefined);
  }

  take(reading: Reading | undefined): void {
    this.current = reading;
    this.last = reading ?? this.last;
  }

  /** Adds an edit, and lets go of old ones. A paused subscriber may still show one. */
  edit(edit: Edit, isShown: (edit: Edit) => boolean): void {
    const began = this.last?.began ?? 0;
    this.edits = [...this.edits.filter((old) => old.ended > began || isShown(old)), edit];
  }

  forget(): void {
    this.last = this.current = undefined;
    this.edits = [];
  }
}
