import { DestroyRef, inject, Injectable } from '@angular/core';
import type { Subscriber } from 'rxjs';
import type { PollSettings } from '../poll-options';
import type { Source } from '../sources/source';
import { TabLink } from '../tabs/tab-link';
import { canShareTabs, Command, sendCommand } from '../tabs/tab-messages';
import { PollHost } from './poll-host';
import { PollLoop } from './poll-loop';
import { PollMember } from './poll-member';
import { Outcome, outcomeNow, serverWaitLeft, startOver } from './schedule';

/** A loop that cannot be shared goes by its one member. */
type LoopId = string | PollMember;

/** The app's running loops: who shares which, and which of them a key reaches. */
@Injectable({ providedIn: 'root' })
export class PollRegistry {
  readonly #host = inject(PollHost);
  readonly #loops = new Map<LoopId, PollLoop>();
  readonly #saves = new Set<{ readonly key: string }>();
  /** Loops that ended while the server was refusing them. Coming back does not cut that wait. */
  readonly #refused = new Map<
    string,
    { readonly keys: readonly string[]; readonly outcome: Outcome }
  >();
  /** Tells this app's messages from those of other tabs. */
  readonly #tabId = Math.random();
  #stopListening: (() => void) | undefined;

  constructor() {
    inject(DestroyRef).onDestroy(() => {
      [...this.#loops.values()].flatMap((loop) => loop.members).forEach((it) => it.complete());
    });
  }

  /** Adds a subscriber to its feed's loop, until it unsubscribes. */
  join<T>(
    feed: Source,
    settings: PollSettings<T>,
    output: 'values' | 'states',
    subscriber: Subscriber<unknown>,
  ): void {
    const host = this.#host;
    const member = new PollMember(
      feed,
      settings as PollSettings<unknown>,
      output,
      subscriber,
      host,
    );
    const tabKey = settings.acrossTabs ? settings.key : undefined;
    const id = feed.id === undefined ? member : JSON.stringify([feed.id, tabKey]);
    host.outside(() => {
      const loop = this.#loops.get(id) ?? this.#open(id, feed, tabKey);
      subscriber.add(() => this.#leave(id, loop, member));
      if (!subscriber.closed) {
        loop.add(member);
      }
    });
  }

  refresh(key: string | undefined, saveId?: number): void {
    for (const [id, refused] of this.#refused) {
      if (key === undefined || refused.keys.includes(key)) {
        this.#refused.delete(id);
      }
    }
    this.#command(key, { type: 'refresh', saveId }, (loop) => loop.refresh());
  }

  /** Holds a key's loops back, present and future. The function it returns refreshes them. */
  hold(key: string): () => void {
    const save = { key };
    const saveId = Math.random();
    this.#saves.add(save);
    this.#command(key, { type: 'hold', saveId }, (loop) => loop.invalidate());
    return (): void => {
      this.#saves.delete(save);
      this.refresh(key, saveId);
    };
  }

  #command(key: string | undefined, command: Command, apply: (loop: PollLoop) => void): void {
    const loops = [...this.#loops.values()].filter(
      (loop) => key === undefined || loop.members.some((member) => member.keys.includes(key)),
    );
    if (this.#sharesTabs()) {
      // The key goes out even if nothing polls it here: one tab may edit what another shows.
      for (const name of new Set([key, ...loops.map((loop) => loop.tabs?.key)])) {
        if (name !== undefined) {
          sendCommand(name, command, this.#tabId);
        }
      }
    }
    for (const loop of loops) {
      loop.tabs?.distrustEarlierTurns();
      apply(loop);
    }
  }

  #open(id: LoopId, feed: Source, tabKey: string | undefined): PollLoop {
    this.#stopListening ??= this.#host.listenToPage((cameOnline) =>
      [...this.#loops.values()].forEach((loop) => loop.wake(cameOnline)),
    );
    const refused = typeof id === 'string' ? this.#refused.get(id) : undefined;
    const loop = new PollLoop(
      this.#host,
      startOver(refused?.outcome ?? outcomeNow()),
      this.#isSaving,
    );
    if (tabKey !== undefined && feed.portableId && this.#sharesTabs()) {
      loop.tabs = new TabLink(loop, tabKey, feed.portableId, this.#tabId);
    }
    this.#loops.set(id, loop);
    return loop;
  }

  #leave(id: LoopId, loop: PollLoop, member: PollMember): void {
    if (loop.members.every((other) => other === member)) {
      this.#loops.delete(id);
      loop.tabs?.close();
      if (typeof id === 'string') {
        this.#rememberRefusal(id, member.keys, loop.outcome);
      }
      if (!this.#loops.size) {
        this.#stopListening?.();
        this.#stopListening = undefined;
      }
    }
    loop.remove(member);
  }

  /** A hint on a good reply is not kept: the next subscriber would wait it out with nothing to show. */
  #rememberRefusal(id: string, keys: readonly string[], outcome: Outcome): void {
    if (outcome.error?.retryAfter) {
      for (const [other, refused] of this.#refused) {
        if (!serverWaitLeft(refused.outcome)) {
          this.#refused.delete(other);
        }
      }
      this.#refused.set(id, { keys, outcome: startOver(outcome) });
    } else if (!outcome.untried) {
      this.#refused.delete(id);
    }
  }

  #sharesTabs(): boolean {
    return !this.#host.onServer && canShareTabs();
  }

  readonly #isSaving = ({ feed, keys }: PollMember): boolean =>
    this.#saves.size > 0 && !feed.job && [...this.#saves].some(({ key }) => keys.includes(key));
}
