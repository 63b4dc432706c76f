import type { Subject } from 'rxjs';
import { now } from '../../time/timer';
import type { LastResults } from '../loop/last-results';
import type { LoopLinks, LoopObserver } from '../loop/loop-links';
import type { PollEnvironment } from '../loop/poll-environment';
import { PollLoop } from '../loop/poll-loop';
import type { PollDefinition } from '../loop/poll-definition';
import type { PollSubscriber } from '../loop/poll-subscriber';
import { LoopMutations } from '../mutations/loop-mutations';
import type { MutatedLoop } from '../mutations/mutations';
import { PushStreams } from '../sources/push-streams';
import type { OtherTabs } from '../tabs/other-tabs';
import type { TabLink } from '../tabs/tab-link';
import type { Recovery } from './recovery';

/** What a loop has just done, for `injectPolls`. */
export type LoopEvent =
  | { readonly running: RunningLoop; readonly notified: readonly PollSubscriber[] }
  | { readonly running: RunningLoop; readonly wasReset: true };

/** What all of an app's loops have in common. */
export interface LoopServices {
  readonly environment: PollEnvironment;
  readonly tabs: OtherTabs;
  readonly recovery: Recovery;
  readonly events: Subject<LoopEvent>;
}

/** A loop, put together with its mutations, its push streams and its link to other tabs. */
export class RunningLoop implements LoopLinks, LoopObserver, MutatedLoop {
  readonly loop: PollLoop;
  readonly mutations: LoopMutations;
  readonly push: PushStreams | undefined;
  readonly peers: TabLink | undefined;
  readonly observer: LoopObserver = this;
  readonly isJob: boolean;
  readonly #services: LoopServices;
  #subscriberCount = 0;
  #keptUntil = 0;
  /** The keys of those who have left with a `keepFor`. */
  #keptKeys: Set<string> | undefined;

  constructor(services: LoopServices, { source, settings }: PollDefinition, results: LastResults) {
    const { environment, tabs } = services;
    const tabKey = settings.acrossTabs ? settings.key : undefined;
    this.loop = new PollLoop(environment, results, this);
    this.mutations = new LoopMutations(this.loop);
    // A server renders once, and opens no socket for it.
    this.push = environment.onServer ? undefined : new PushStreams(this.loop);
    this.peers = tabKey
      ? tabs.link(this.loop, this.mutations, tabKey, source.portableId)
      : undefined;
    this.isJob = !!source.job;
    this.#services = services;
  }

  get tabKey(): string | undefined {
    return this.peers?.key;
  }

  /** Until when its body should be kept, by the `keepFor` of those who have left. */
  get keptUntil(): number {
    return this.#keptUntil;
  }

  get keptKeys(): Iterable<string> {
    return this.#keptKeys ?? [];
  }

  retain(): void {
    this.#subscriberCount++;
  }

  /** Counts a subscriber out. After the last one it closes, and returns true. */
  release({ keys, settings: { keepFor } }: PollDefinition): boolean {
    if (keepFor > 0) {
      keys.forEach((key) => (this.#keptKeys ??= new Set()).add(key));
      this.#keptUntil = Math.max(this.#keptUntil, now() + keepFor);
    }
    if (--this.#subscriberCount > 0) {
      return false;
    }
    this.#services.recovery.forget(this.loop);
    this.peers?.close();
    this.mutations.close();
    return true;
  }

  attemptEnded(failed: boolean, hasRecovered: boolean): void {
    this.#services.recovery.attemptEnded(this.loop, failed, hasRecovered);
  }

  wasReset(): void {
    this.#services.events.next({ running: this, wasReset: true });
  }

  stepped(notified: readonly PollSubscriber[]): void {
    this.#services.events.next({ running: this, notified });
  }
}
