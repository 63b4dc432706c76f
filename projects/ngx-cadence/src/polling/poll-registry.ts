import { DestroyRef, inject, Injectable } from '@angular/core';
import type { Subscriber } from 'rxjs';
import type { PollSettings } from './poll-options';
import { PushFeeds } from './sources/push-feeds';
import type { Source } from './sources/source';
import { TabLink } from './tabs/tab-link';
import { canShareTabs, Command, sendCommand } from './tabs/tab-messages';
import { PollHost } from './loop/poll-host';
import { PollLoop } from './loop/poll-loop';
import { PollMember } from './loop/poll-member';
import { Outcome, outcomeNow, serverWaitLeft, startOver } from './loop/schedule';

/** A loop that cannot be shared goes by its one member. */
type LoopId = string | PollMember;

/** The app's running loops: who shares which, and which of them a key reaches. */
@Injectable({ providedIn: 'root' })
export class PollRegistry {
  readonly #host = inject(PollHost);
  readonly #loops = new Map<LoopId, PollLoop>();
  readonly #links = new Map<PollLoop, TabLink>();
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

  /** Adds a subscriber to its source's loop, until it unsubscribes. */
  join<T>(
    source: Source,
    settings: PollSettings<T>,
    output: 'values' | 'states',
    subscriber: Subscriber<unknown>,
  ): void {
    const host = this.#host;
    const member = new PollMember(
      source,
      settings as PollSettings<unknown>,
      output,
      subscriber,
      host,
    );
    const tabKey = settings.acrossTabs ? settings.key : undefined;
    const id = source.id === undefined ? member : JSON.stringify([source.id, tabKey]);
    host.outside(() => {
      const loop = this.#loops.get(id) ?? this.#open(id, source, tabKey);
      subscriber.add(() => this.#leave(id, loop, member));
      if (settings.push && !host.onServer) {
        loop.feeder ??= new PushFeeds((body) => loop.offer(body));
      }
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
      for (const name of new Set([key, ...loops.map((loop) => this.#links.get(loop)?.key)])) {
        if (name !== undefined) {
          sendCommand(name, command, this.#tabId);
        }
      }
    }
    for (const loop of loops) {
      this.#links.get(loop)?.distrustEarlierTurns();
      apply(loop);
    }
  }

  #open(id: LoopId, source: Source, tabKey: string | undefined): PollLoop {
    this.#stopListening ??= this.#host.listenToPage((cameOnline) =>
      [...this.#loops.values()].forEach((loop) => loop.wake(cameOnline)),
    );
    const refused = typeof id === 'string' ? this.#refused.get(id) : undefined;
    const loop = new PollLoop(
      this.#host,
      startOver(refused?.outcome ?? outcomeNow()),
      this.#isSaving,
    );
    if (tabKey !== undefined && source.portableId && this.#sharesTabs()) {
      this.#links.set(
        loop,
        (loop.peers = new TabLink(loop, tabKey, source.portableId, this.#tabId)),
      );
    }
    this.#loops.set(id, loop);
    return loop;
  }

  #leave(id: LoopId, loop: PollLoop, member: PollMember): void {
    if (loop.members.every((other) => other === member)) {
      this.#loops.delete(id);
      this.#links.get(loop)?.close();
      this.#links.delete(loop);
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

  readonly #isSaving = ({ source, keys }: PollMember): boolean =>
    this.#saves.size > 0 && !source.job && [...this.#saves].some(({ key }) => keys.includes(key));
}
