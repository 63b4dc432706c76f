import type { RefreshUrgency } from './plan';
import { nextSequence } from './sequence';

/** How many refreshes in a row may abort the request under way. */
const MAX_ABORTS = 2;

/** The refreshes that a loop still owes a reply, and the promises of their callers. */
export class PendingRefreshes {
  /** The sequence number of the latest refresh. */
  #requested = 0;
  /** The sequence number of the attempt behind the last outcome. It answers all before it. */
  #answered = 0;
  /** A refresh up to this sequence number must obey the wait that the server has asked for. */
  #obeysServerUpTo = 0;
  #inARow = 0;
  #callers: { readonly sequence: number; readonly resolve: () => void }[] | undefined;

  get requested(): number {
    return this.#requested;
  }

  get urgency(): RefreshUrgency {
    if (this.#requested <= this.#answered) {
      return 'none';
    }
    return this.#requested > this.#obeysServerUpTo ? 'now' : 'whenAllowed';
  }

  /** Refreshes that come faster than replies would abort every request, so only the first may. */
  get mayAbort(): boolean {
    return this.#inARow < MAX_ABORTS;
  }

  /** Resolves once an attempt that begins after this call has been delivered. */
  add(obeysServer: boolean): Promise<void> {
    const sequence = nextSequence();
    this.#requested = sequence;
    this.#inARow++;
    if (obeysServer) {
      this.#obeysServerUpTo = sequence;
    }
    return new Promise((resolve) => (this.#callers ??= []).push({ sequence, resolve }));
  }

  attemptEnded(sequence: number): void {
    this.#answered = sequence;
    // A refresh that is older than this outcome could not know of the wait that came with it.
    this.#obeysServerUpTo = nextSequence();
    if (sequence > this.#requested) {
      this.#inARow = 0;
    }
  }

  resolveAnswered(): void {
    this.#resolveBefore(this.#answered);
  }

  /** For a loop that will make no further attempt. */
  giveUp(): void {
    this.#requested = this.#inARow = 0;
    this.#resolveBefore(Infinity);
  }

  #resolveBefore(limit: number): void {
    const callers = this.#callers;
    if (callers) {
      const firstToStay = callers.findIndex(({ sequence }) => sequence >= limit);
      callers.splice(0, firstToStay < 0 ? Infinity : firstToStay).forEach((it) => it.resolve());
    }
  }
}
