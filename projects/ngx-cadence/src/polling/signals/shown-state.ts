import { linkedSignal, Signal, untracked, WritableSignal } from '@angular/core';
import type { PollState } from '../poll-state';
import type { PollTarget } from './poll-target';

/** The state that an `injectPoll` shows, with the last target's value if it has `keepPrevious`. */
export class ShownState<T> {
  readonly current: Signal<PollState<T>>;
  readonly #state: WritableSignal<PollState<T>>;
  #valueKeys: readonly string[] = [];

  constructor(target: Signal<PollTarget<T>>, keepPrevious: boolean) {
    // Linked, so that the old value goes the moment the target changes, before any effect runs.
    this.#state = linkedSignal<PollTarget<T>, PollState<T>>({
      source: target,
      computation: (next, old) => initialState(next, keepPrevious ? old?.value.value : undefined),
    });
    this.current = this.#state;
  }

  /** The keys of the poll whose value shows. */
  get valueKeys(): readonly string[] {
    return this.#valueKeys;
  }

  /** Shows a state of the current target's poll, which has these keys. */
  show(next: PollState<T>, keys: readonly string[]): void {
    const old = untracked(this.#state);
    if (!awaitsFirstValue(next)) {
      this.#valueKeys = keys;
      this.#state.set(next);
    } else {
      this.#state.set(awaitsFirstValue(old) ? { ...next, value: old.value } : next);
    }
  }

  /** Drops a value that shows only for `keepPrevious`. */
  dropPrevious(): void {
    const old = untracked(this.#state);
    if (awaitsFirstValue(old)) {
      this.#state.set({ ...old, value: undefined });
    }
  }
}

function initialState<T>({ source, error }: PollTarget<T>, previous: T | undefined): PollState<T> {
  const withoutSource = error ? 'failed' : 'idle';
  return {
    status: source === undefined ? withoutSource : 'loading',
    value: source === undefined ? undefined : previous,
    error,
    failures: error ? 1 : 0,
    fetching: false,
    updatedAt: undefined,
    nextAt: undefined,
  };
}

/** While this holds, any value that shows is an earlier target's. */
function awaitsFirstValue<T>({ status, updatedAt }: PollState<T>): boolean {
  return status === 'loading' && updatedAt === undefined;
}
