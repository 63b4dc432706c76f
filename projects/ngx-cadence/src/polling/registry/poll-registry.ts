import { DestroyRef, inject, Injectable } from '@angular/core';
import { Observable, Subject, Subscriber, Subscription } from 'rxjs';
import { LastResults } from '../loop/last-results';
import { PollEnvironment } from '../loop/poll-environment';
import type { PollDefinition } from '../loop/poll-definition';
import { PollSubscriber } from '../loop/poll-subscriber';
import { Mutations } from '../mutations/mutations';
import { PollKeys, reaches } from '../poll-keys';
import { OtherTabs } from '../tabs/other-tabs';
import { KeptLoops } from './kept-loops';
import { KeyIndex } from './key-index';
import { Recovery } from './recovery';
import { Resets } from './resets';
import { LoopEvent, LoopServices, RunningLoop } from './running-loop';

/** A subscriber, and the loop that it has joined. */
export interface Membership {
  readonly running: RunningLoop;
  readonly subscriber: PollSubscriber;
}

/** How the code that subscribes to a poll's stream takes charge of the subscriber behind it. */
export interface Claim {
  /** What it adds to that subscriber's definition. */
  readonly traits: Pick<PollDefinition, 'isRestartable' | 'readsFailures'>;
  /** Called before the stream emits anything. */
  joined(membership: Membership): void;
}

/** The app's running loops: which subscribers share which, and which of them a key reaches. */
@Injectable({ providedIn: 'root' })
export class PollRegistry implements LoopServices {
  readonly environment = inject(PollEnvironment);
  readonly tabs = new OtherTabs(this.environment.onServer);
  readonly recovery = new Recovery();
  readonly events = new Subject<LoopEvent>();
  /** The running loops, by the keys of their subscribers. */
  readonly loops = new KeyIndex<RunningLoop>();
  readonly kept = new KeptLoops();
  readonly mutations = new Mutations(this);
  readonly resets = new Resets(this);

  /** The loops that a new subscriber can share. */
  readonly #byId = new Map<string | undefined, RunningLoop>();
  #pageListener: Subscription | undefined;
  #claim: Claim | undefined;

  constructor() {
    inject(DestroyRef).onDestroy(() => {
      const subscribers = this.loops.find().flatMap(({ loop }) => loop.subscribers);
      subscribers.forEach((subscriber) => subscriber.complete());
      this.tabs.stopListening();
    });
  }

  /** Each subscriber of this stream joins the loop for the source. */
  streamOf(definition: PollDefinition): Observable<unknown> {
    return new Observable((observer) => this.join(definition, observer));
  }

  /**
   * Runs `subscribe`, and gives `claim` the first subscriber that joins a loop meanwhile. That works
   * through any operators, such as those that an app's subclass of `ApiPolling` adds to a stream.
   */
  withClaim<R>(claim: Claim, subscribe: () => R): R {
    this.#claim = claim;
    try {
      return subscribe();
    } finally {
      this.#claim = undefined;
    }
  }

  /** Adds an observer to the loop for its source, until it unsubscribes. */
  join(defined: PollDefinition, observer: Subscriber<unknown>): void {
    const claim = this.#claim;
    this.#claim = undefined;
    const definition = claim ? { ...defined, ...claim.traits } : defined;
    const subscriber = new PollSubscriber(definition, observer, this.environment);
    const id = loopIdOf(definition);
    this.environment.outside(() => {
      const running = this.#byId.get(id) ?? this.#open(id, definition);
      running.retain();
      this.loops.add(running, definition.keys);
      this.#updateListeners();
      observer.add(() => this.#leave(id, running, subscriber));
      this.mutations.subscriberJoining(running, definition.keys);
      claim?.joined({ running, subscriber });
      if (!observer.closed) {
        running.loop.add(subscriber);
      }
    });
  }

  refresh(keys: PollKeys | undefined): Promise<void> {
    this.kept.markDue(keys);
    // A poll that is done starts again only if it was named.
    const restarts = ({ definition }: PollSubscriber): boolean =>
      keys !== undefined && reaches(keys, definition.keys);
    return this.refreshLoops(this.loops.find(keys), restarts, keys);
  }

  /** Refreshes these loops, here and in other tabs. `restarts` picks among subscribers that are done. */
  refreshLoops(
    loops: readonly RunningLoop[],
    restarts: (subscriber: PollSubscriber) => boolean,
    keys?: PollKeys,
  ): Promise<void> {
    this.tabs.refreshed(keys, loops);
    return Promise.all(loops.map(({ loop }) => loop.refresh({ restarts }))).then(() => undefined);
  }

  #open(id: string | undefined, definition: PollDefinition): RunningLoop {
    const results = new LastResults(this.kept.take(id), !this.resets.hasHappened);
    const running = new RunningLoop(this, definition, results);
    if (id !== undefined) {
      this.#byId.set(id, running);
    }
    return running;
  }

  #leave(id: string | undefined, running: RunningLoop, subscriber: PollSubscriber): void {
    const { keys } = subscriber.definition;
    this.loops.delete(running, keys);
    if (running.release(subscriber.definition) && id !== undefined) {
      this.#byId.delete(id);
      // A reset must find the body by the key of whoever may come back for it.
      const allKeys = [...keys, ...running.keptKeys];
      this.kept.keep(id, allKeys, running.keptUntil, running.loop.summarize());
    }
    this.#updateListeners();
    running.loop.remove(subscriber);
  }

  #updateListeners(): void {
    this.resets.updateListening();
    if (this.loops.isEmpty) {
      this.#pageListener?.unsubscribe();
      this.#pageListener = undefined;
    } else {
      // Coming online ends a backoff at once.
      this.#pageListener ??= this.environment.listenToPage((cameOnline) =>
        this.loops.find().forEach(({ loop }) => loop.wake(cameOnline ? 0 : Infinity)),
      );
    }
  }
}

/** Subscribers with the same id share a loop. Those without one never share. */
function loopIdOf({ source, settings }: PollDefinition): string | undefined {
  return settings.acrossTabs && source.id ? JSON.stringify([source.id, settings.key]) : source.id;
}
