import { inject } from '@angular/core';
import { CACHE_RESETS } from '../../http/cache-resets';
import { now } from '../../time/timer';
import { PollKeys, reaches } from '../poll-keys';
import type { OtherTabs } from '../tabs/other-tabs';
import type { KeptLoops } from './kept-loops';
import { KeyIndex } from './key-index';
import type { RunningLoop } from './running-loop';

/** What a reset reaches: running loops, what ended loops have kept, and other tabs. */
export interface ResetScope {
  readonly loops: KeyIndex<RunningLoop>;
  readonly kept: KeptLoops;
  readonly tabs: OtherTabs;
}

/** Carries out `reset`, whether it was called in this tab or in another. */
export class Resets {
  /** Callbacks of those who hold a value that no loop knows of. They run before the loops reset. */
  readonly listeners = new KeyIndex<() => void>();
  readonly #scope: ResetScope;
  readonly #cacheResets = inject(CACHE_RESETS);
  #hasHappened = false;

  constructor(scope: ResetScope) {
    this.#scope = scope;
  }

  /** After a reset, what a cache holds from the page's load may be the last user's. */
  get hasHappened(): boolean {
    return this.#hasHappened;
  }

  reset(keys: PollKeys | undefined): void {
    const { loops, kept, tabs } = this.#scope;
    // A request that began in this very ms may still be the last user's.
    const at = now() + 1;
    const reached = loops.find(keys);
    // A function cannot be sent, so other tabs get those of this tab's keys for which it holds.
    const candidates = typeof keys === 'function' ? [...loops.keys, ...kept.keys] : [keys ?? ''];
    const names = keys === undefined ? keys : candidates.filter((key) => reaches(keys, [key]));
    tabs.wasReset(keys, reached, { keys: names, at });
    this.#forget(keys, at);
  }

  /** Resets one loop, and the loops that it is linked to in other tabs. */
  resetLoop(running: RunningLoop): void {
    const at = now() + 1;
    const { tabKey } = running;
    this.#scope.tabs.wasReset(undefined, [running], { keys: tabKey ? [tabKey] : [], at });
    this.#hasHappened = true;
    running.loop.reset(at);
  }

  /**
   * Listens for other tabs' resets while there is anything to forget. A kept body counts, or it
   * would show to the next user.
   */
  updateListening(): void {
    const { loops, kept, tabs } = this.#scope;
    if (loops.isEmpty && !kept.hasBodies) {
      tabs.stopListening();
    } else {
      tabs.listenForResets(({ keys, at }) => {
        const names = new Set(keys);
        this.#forget(keys && ((key): boolean => names.has(key)), at);
      });
    }
  }

  #forget(keys: PollKeys | undefined, at: number): void {
    const { loops, kept } = this.#scope;
    const reached = loops.find(keys);
    this.#hasHappened = true;
    kept.dropBodies(keys);
    if (keys === undefined) {
      this.#cacheResets.count++;
    }
    this.listeners.find(keys).forEach((listener) => listener());
    reached.forEach(({ loop }) => loop.reset(at));
    this.updateListening();
  }
}
