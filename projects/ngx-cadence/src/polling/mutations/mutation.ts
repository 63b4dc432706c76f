import { nextSequence } from '../loop/sequence';
import type { PollKeys } from '../poll-keys';
import type { ReceivedBody } from '../values/received-body';
import type { OptimisticUpdate } from '../values/value-view';

type MutationState =
  | { readonly phase: 'running' }
  | { readonly phase: 'saved'; readonly sequence: number }
  | { readonly phase: 'failed' };

/** One call of `mutate`, and its optimistic update. */
export class Mutation implements OptimisticUpdate {
  /** Names it to other tabs. */
  readonly id = Math.random();
  readonly keys: PollKeys;
  readonly optimistic: ((body: unknown) => unknown) | undefined;
  #state: MutationState = { phase: 'running' };

  constructor(keys: PollKeys, optimistic: Mutation['optimistic']) {
    this.keys = keys;
    this.optimistic = optimistic;
  }

  end(failed: boolean): void {
    this.#state = failed ? { phase: 'failed' } : { phase: 'saved', sequence: nextSequence() };
  }

  /** Each subscriber's `ValueView` asks this in every step, and shows the update while it holds. */
  appliesTo(body: ReceivedBody): boolean {
    switch (this.#state.phase) {
      case 'running':
        return true;
      case 'saved':
        // A reply is sure to have the change only if its request began after the mutation had ended.
        return body.sequence < this.#state.sequence;
      case 'failed':
        // This takes a failed update back, and leaves those of other mutations in place.
        return false;
    }
  }

  apply(body: unknown): unknown {
    const { optimistic } = this;
    return optimistic ? optimistic(body) : body;
  }
}
