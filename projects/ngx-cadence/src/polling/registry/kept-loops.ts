import { now } from '../../time/timer';
import type { LoopSummary } from '../loop/loop-links';
import { isSuccess, Outcome, serverWaitLeft, startOver } from '../loop/outcome';
import type { LoopResult } from '../loop/last-results';
import type { PollKeys } from '../poll-keys';
import type { ReceivedBody } from '../values/received-body';
import { KeyIndex } from './key-index';

const MAX_BODIES = 100;

interface Kept {
  readonly id: string;
  readonly keys: readonly string[];
  readonly keptUntil: number;
  outcome: Outcome;
}

/**
 * What outlives a loop's last subscriber: its body, for `keepFor`, and the wait that came with an
 * error, which leaving and coming back must not cut short. It sets no timer: age is checked on use.
 */
export class KeptLoops {
  readonly #byId = new Map<string, Kept>();
  readonly #byKey = new KeyIndex<Kept>();
  /** The oldest comes first. */
  readonly #bodies = new Map<Kept, ReceivedBody>();
  #sizeAfterSweep = 0;

  get keys(): string[] {
    return this.#byKey.keys;
  }

  get hasBodies(): boolean {
    return this.#bodies.size > 0;
  }

  keep(id: string, keys: readonly string[], keptUntil: number, loop: LoopSummary): void {
    const kept: Kept = { id, keys, keptUntil, outcome: outcomeToKeep(loop) };
    this.#byId.set(id, kept);
    this.#byKey.add(kept, keys);
    // After a final failure the session may be another user's.
    if (loop.body && loop.outcome.error?.retryable !== false) {
      this.#bodies.set(kept, loop.body);
    }
    this.#expire(kept);
    if (this.#byId.has(id)) {
      this.#sweep();
    }
  }

  /** What a new loop for this source starts from. */
  take(id: string | undefined): LoopResult {
    const kept = id === undefined ? undefined : this.#byId.get(id);
    if (!kept || this.#expire(kept)) {
      return { outcome: startOver() };
    }
    const body = this.#bodies.get(kept);
    this.#delete(kept);
    return { outcome: kept.outcome, body };
  }

  dropBodies(keys: PollKeys | undefined): void {
    this.#byKey.find(keys).forEach((kept) => this.#bodies.delete(kept));
  }

  /** Makes the next loop for these keys send at once, as a refresh does. */
  markDue(keys: PollKeys | undefined): void {
    this.#byKey.find(keys).forEach((kept) => (kept.outcome = startOver()));
  }

  #sweep(): void {
    // Waits have no limit in number, so all are looked at only when their number has doubled.
    const sweepsAll = this.#byId.size > 2 * this.#sizeAfterSweep;
    for (const kept of sweepsAll ? this.#byId.values() : this.#bodies.keys()) {
      this.#expire(kept);
    }
    if (sweepsAll) {
      this.#sizeAfterSweep = this.#byId.size;
    }
    if (this.#bodies.size > MAX_BODIES) {
      const [oldest] = this.#bodies.keys();
      this.#bodies.delete(oldest);
      this.#expire(oldest);
    }
  }

  /** Drops a body that is too old, and the entry if nothing of use is left. It tells if it did that. */
  #expire(kept: Kept): boolean {
    if (now() >= kept.keptUntil) {
      this.#bodies.delete(kept);
    }
    // The wait that came with a good reply is of no use alone: it would pass with nothing to show.
    const hasWait = !isSuccess(kept.outcome) && serverWaitLeft(kept.outcome) > 0;
    const isEmpty = !hasWait && !this.#bodies.has(kept);
    if (isEmpty) {
      this.#delete(kept);
    }
    return isEmpty;
  }

  #delete(kept: Kept): void {
    this.#byId.delete(kept.id);
    this.#byKey.delete(kept, kept.keys);
    this.#bodies.delete(kept);
    this.#sizeAfterSweep = Math.min(this.#sizeAfterSweep, this.#byId.size);
  }
}

function outcomeToKeep({ outcome, isRefreshing }: LoopSummary): Outcome {
  if (!isSuccess(outcome)) {
    return startOver(outcome);
  }
  // A refresh that was not answered is still owed.
  return isRefreshing ? startOver() : outcome;
}
