import type { Subscription } from 'rxjs';
import { now, since, startTimer } from '../../time/timer';
import type { MutationPause } from '../loop/loop-links';
import type { PollLoop } from '../loop/poll-loop';
import { reaches } from '../poll-keys';
import type { Mutation } from './mutation';

/** So many mutations, over so many ms with no reply between them, would starve a poll of data. */
const STARVING_COUNT = 10;
const STARVING_TIME = 5000;

/** The longest that another tab's mutation pauses this one, in case that tab dies in the middle. */
export const PEER_MUTATION_TIMEOUT = 30_000;

const NONE: readonly Mutation[] = [];

/** Pauses one loop while mutations run, in this tab or another, and refreshes it after each. */
export class LoopMutations implements MutationPause {
  readonly #loop: PollLoop;
  #runningHere = 0;
  /** The timeouts of other tabs' mutations, by their ids. */
  #runningElsewhere: Map<number, Subscription> | undefined;
  #optimisticUpdates = NONE;
  #countSinceReply = 0;
  #firstSinceReplyAt = 0;
  /** Whether the next request is let through in spite of the mutations. */
  #isStarved = false;

  constructor(loop: PollLoop) {
    this.#loop = loop;
  }

  get isPausing(): boolean {
    return !this.#isStarved && (this.#runningHere > 0 || !!this.#runningElsewhere?.size);
  }

  get optimisticUpdates(): readonly Mutation[] {
    return this.#optimisticUpdates;
  }

  start(mutation: Mutation): void {
    this.#runningHere++;
    if (mutation.optimistic) {
      this.#optimisticUpdates = [...this.#optimisticUpdates, mutation];
    }
    this.#pause(false);
  }

  end({ keys }: Mutation): void {
    this.#runningHere--;
    void this.#loop.refresh({
      isStale: true,
      aborts: !this.#isStarved,
      restarts: ({ definition }) => reaches(keys, definition.keys),
    });
  }

  startForPeer(id: number): void {
    this.#stopWaitingFor(id);
    const timeout = startTimer(PEER_MUTATION_TIMEOUT, () => this.endForPeer(id));
    (this.#runningElsewhere ??= new Map()).set(id, timeout);
    this.#pause(true);
  }

  /** The body is stale even if this tab opened during the mutation, and so was never paused. */
  endForPeer(id: number): void {
    this.#stopWaitingFor(id);
    void this.#loop.refresh({ isStale: true, aborts: !this.#isStarved, isFromPeer: true });
  }

  attemptEnded(): void {
    this.#countSinceReply = 0;
    this.#isStarved = false;
    if (this.#optimisticUpdates.length > 0) {
      this.#optimisticUpdates = this.#optimisticUpdates.filter((it) => this.#loop.needs(it));
    }
  }

  dropOptimisticUpdates(): void {
    this.#optimisticUpdates = NONE;
  }

  close(): void {
    this.#runningElsewhere?.forEach((timeout) => timeout.unsubscribe());
  }

  #pause(isFromPeer: boolean): void {
    if (this.#countSinceReply++ === 0) {
      this.#firstSinceReplyAt = now();
    }
    this.#isStarved =
      this.#countSinceReply >= STARVING_COUNT && since(this.#firstSinceReplyAt) >= STARVING_TIME;
    this.#loop.invalidate(!this.#isStarved, isFromPeer);
  }

  #stopWaitingFor(id: number): void {
    this.#runningElsewhere?.get(id)?.unsubscribe();
    this.#runningElsewhere?.delete(id);
  }
}
