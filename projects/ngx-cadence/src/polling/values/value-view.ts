import type { PollOptions } from '../poll-options';
import type { ReceivedBody } from './received-body';
import { shareStructure } from './share-structure';

/** A change that shows before the server has confirmed it. `Mutation` is the one kind. */
export interface OptimisticUpdate {
  /** Whether the change should show on top of this body. */
  appliesTo(body: ReceivedBody): boolean;
  /** Returns a changed copy. */
  apply(body: unknown): unknown;
}

const NO_UPDATES: readonly OptimisticUpdate[] = [];

/**
 * One subscriber's value: a body with the optimistic updates on top, after `parse`. The value, and
 * each part of it, stays the same object for as long as its content stays the same.
 */
export class ValueView {
  readonly #options: PollOptions<unknown>;
  #value: unknown;
  /** The last body that `parse` accepted. Optimistic updates never change it. */
  #received: ReceivedBody | undefined;
  #unchanged = 0;
  #hasChanged = false;
  #updates = NO_UPDATES;
  /** The body with `#updates` applied, while there are any. */
  #updatedBody: unknown;

  constructor(options: PollOptions<unknown>) {
    this.#options = options;
  }

  get value(): unknown {
    return this.#value;
  }

  get updatedAt(): number | undefined {
    return this.#received?.at;
  }

  /** How many values in a row have equalled the one before. */
  get unchanged(): number {
    return this.#unchanged;
  }

  /** Whether the value has changed since the last call. */
  takeChange(): boolean {
    const hasChanged = this.#hasChanged;
    this.#hasChanged = false;
    return hasChanged;
  }

  /** Makes the value count as changed, so that it is emitted again. */
  repeat(): void {
    this.#hasChanged = true;
  }

  /** It throws for a body that `parse` refuses. */
  parse(body: unknown): unknown {
    const { parse } = this.#options;
    return parse ? parse(body) : body;
  }

  /** Takes a new body and what `parse` made of it. `equal` may not hide one that `mustShow`. */
  take(received: ReceivedBody, value: unknown, mustShow: boolean): void {
    const { equal } = this.#options;
    const isFirst = !this.#received;
    const hadUpdates = this.#updates.length > 0;
    let hasChanged = false;
    // Nor may `equal` hide the reply that replaces an optimistic update.
    if (isFirst || mustShow || hadUpdates || !equal?.(this.#value, value)) {
      // Where the app's `equal` has found a difference, the value is emitted whatever its content.
      hasChanged = this.#show(value, isFirst || (!!equal && !hadUpdates));
      if (value === received.body) {
        received.replaceWithEqual(this.#value);
      }
    }
    this.#unchanged = hasChanged ? 0 : this.#unchanged + 1;
    this.#received = received;
    this.#updates = NO_UPDATES;
    this.#updatedBody = undefined;
  }

  isShowing(update: OptimisticUpdate): boolean {
    return this.#updates.includes(update);
  }

  /**
   * Shows those of the updates that apply to its body, and no others. When one no longer applies,
   * as after its mutation has failed, the value is built anew from the body without it.
   */
  showUpdates(all: readonly OptimisticUpdate[], onError: (cause: unknown) => void): void {
    const received = this.#received;
    const shown = this.#updates;
    if (!received || all.length + shown.length === 0) {
      return;
    }
    const wanted = all.filter((update) => update.appliesTo(received));
    const keepsShown = shown.every((update, index) => update === wanted[index]);
    if (keepsShown && shown.length === wanted.length) {
      return;
    }

    const alreadyApplied = keepsShown ? shown.length : 0;
    let body = alreadyApplied > 0 ? this.#updatedBody : received.body;
    this.#updates = wanted;
    let value = this.parse(body);
    for (const update of wanted.slice(alreadyApplied)) {
      try {
        const updated = update.apply(body);
        value = this.parse(updated);
        body = updated;
      } catch (cause) {
        onError(cause);
      }
    }
    this.#updatedBody = body;
    this.#show(value, false);
  }

  /** Tells whether the value counts as changed. */
  #show(value: unknown, evenIfEqual: boolean): boolean {
    const shared = shareStructure(this.#value, value, this.#options.trackBy);
    const hasChanged = evenIfEqual || !Object.is(shared, this.#value);
    if (hasChanged) {
      this.#value = shared;
      this.#hasChanged = true;
    }
    return hasChanged;
  }
}
