import { Observable } from 'rxjs';
import { PollKeys, reaches } from '../poll-keys';
import type { LoopMutations } from './loop-mutations';
import { Mutation } from './mutation';

/** A running loop, as far as a mutation is concerned with it. */
export interface MutatedLoop {
  readonly mutations: LoopMutations;
  /** The key under which it is shared with other tabs, if it is. */
  readonly tabKey: string | undefined;
  /** A job may itself be the change of a mutation, so no mutation pauses it. */
  readonly isJob: boolean;
}

/** What a mutation reaches: running loops, what ended loops have kept, and other tabs. */
export interface MutationScope {
  readonly loops: { find(keys: PollKeys): MutatedLoop[] };
  readonly kept: { dropBodies(keys: PollKeys): void; markDue(keys: PollKeys): void };
  readonly tabs: {
    mutationStarted(keys: PollKeys, loops: Iterable<MutatedLoop>, id: number): void;
    refreshed(keys: PollKeys, loops: Iterable<MutatedLoop>, mutationId: number): void;
  };
}

/** Takes each of an app's mutations from its start to its end. */
export class Mutations {
  readonly #scope: MutationScope;
  /** Each running mutation, with the loops that it has paused. */
  readonly #running = new Map<Mutation, Set<MutatedLoop>>();

  constructor(scope: MutationScope) {
    this.#scope = scope;
  }

  /** Mirrors `change`. Each subscription is one mutation, which ends when that subscription does. */
  run<R>(keys: PollKeys, change: Observable<R>, optimistic: Mutation['optimistic']): Observable<R> {
    return new Observable<R>((subscriber) => {
      const mutation = new Mutation(keys, optimistic);
      // A change that is unsubscribed has not failed: the server may well have taken it.
      let failed = false;
      this.#start(mutation);
      subscriber.add(() => this.#end(mutation, failed));
      return change.subscribe({
        next: (value) => subscriber.next(value),
        error: (error: unknown) => {
          failed = true;
          subscriber.error(error);
        },
        complete: () => subscriber.complete(),
      });
    });
  }

  /** A poll that starts during a mutation is paused by it too. */
  subscriberJoining(loop: MutatedLoop, ownKeys: readonly string[]): void {
    for (const mutation of this.#running.keys()) {
      if (reaches(mutation.keys, ownKeys)) {
        this.#pause(loop, mutation);
      }
    }
  }

  #start(mutation: Mutation): void {
    const { loops, kept, tabs } = this.#scope;
    const reached = loops.find(mutation.keys);
    kept.dropBodies(mutation.keys);
    this.#running.set(mutation, new Set());
    tabs.mutationStarted(mutation.keys, reached, mutation.id);
    reached.forEach((loop) => this.#pause(loop, mutation));
  }

  #pause(loop: MutatedLoop, mutation: Mutation): void {
    const paused = this.#running.get(mutation);
    if (paused && !paused.has(loop) && !loop.isJob) {
      paused.add(loop);
      loop.mutations.start(mutation);
    }
  }

  #end(mutation: Mutation, failed: boolean): void {
    const { kept, tabs } = this.#scope;
    const paused = this.#running.get(mutation) ?? new Set();
    this.#running.delete(mutation);
    mutation.end(failed);
    kept.markDue(mutation.keys);
    tabs.refreshed(mutation.keys, paused, mutation.id);
    paused.forEach((loop) => loop.mutations.end(mutation));
  }
}
