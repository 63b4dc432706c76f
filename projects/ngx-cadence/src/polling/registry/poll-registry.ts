import { DestroyRef, inject, Injectable } from '@angular/core';
import { Subject, Subscriber, Subscription } from 'rxjs';
import { CACHE_RESETS } from '../../http/cache-resets';
import { now } from '../../time/timer';
import { stamp } from '../loop/demands';
import { PollHost } from '../loop/poll-host';
import { LoopObserver, PollLoop } from '../loop/poll-loop';
import { PollMember } from '../loop/poll-member';
import { startOver } from '../loop/schedule';
import { Parked, ParkedLoops } from './kept-loops';
import { filterOf, PollFilter, PollKeys } from './poll-keys';
import type { PollSettings } from '../poll-options';
import { Recovery } from './recovery';
import { PushFeeds } from '../sources/push-feeds';
import type { Source } from '../loop/source';
import { OtherTabs } from '../tabs/other-tabs';
import type { TabLink } from '../tabs/tab-link';
import type { Reset } from '../tabs/tab-messages';
import type { Edit } from '../values/bodies';

interface Running {
  readonly loop: PollLoop;
  readonly link: TabLink | undefined;
  keptUntil: number;
}

/** The app's running loops: who shares which, and which of them a key reaches. */
@Injectable({ providedIn: 'root' })
export class PollRegistry implements LoopObserver {
  /** By their sources' ids. A loop that cannot be shared goes by its one member. */
  readonly running = new Map<string | PollMember, Running>();
  readonly parked = new ParkedLoops();
  /** Emits a loop after each of its steps. After its last, it has no members. */
  readonly steps = new Subject<PollLoop>();
  /** Emits what each reset picks. */
  readonly resets = new Subject<PollFilter>();

  readonly #host = inject(PollHost);
  readonly #cacheResets = inject(CACHE_RESETS);
  readonly #tabs = new OtherTabs(this.#host.onServer);
  readonly #recovery = new Recovery();
  readonly #saves = new Map<Edit, PollFilter>();
  #wasReset = false;
  #pageListener: Subscription | undefined;

  constructor() {
    inject(DestroyRef).onDestroy(() => {
      this.members().forEach((member) => member.complete());
      this.#tabs.stopListening();
    });
  }

  /** Adds a subscriber to its source's loop, until it unsubscribes. */
  join<T>(
    source: Source,
    options: PollSettings<T>,
    output: 'values' | 'states',
    subscriber: Subscriber<unknown>,
  ): void {
    const host = this.#host;
    const settings = options as PollSettings<unknown>;
    const member = new PollMember(source, settings, output, subscriber, host);
    const tabKey = settings.acrossTabs ? settings.key : undefined;
    const id = source.id === undefined ? member : JSON.stringify([source.id, tabKey]);
    host.outside(() => {
      const running = this.running.get(id) ?? this.#open(id, source, tabKey);
      const { loop } = running;
      subscriber.add(() => this.#leave(id, running, member));
      if (settings.push && !host.onServer) {
        loop.feeder ??= new PushFeeds((body, isReplay) => loop.offer(body, isReplay));
      }
      for (const [save, filter] of this.#saves) {
        if (filter(member) && !source.job && !loop.saves.includes(save)) {
          loop.hold(save);
        }
      }
      if (!subscriber.closed) {
        loop.add(member);
      }
    });
  }

  /** Only a poll that was named starts again if it is done. */
  refresh(keys: PollKeys | undefined, filter = filterOf(keys)): Promise<void> {
    const reached = this.#reach(filter, (parked) => (parked.outcome = startOver()));
    this.#tabs.send(tabKeys(keys, reached), { type: 'refresh' });
    const answers = reached.map(({ loop, link }) => {
      link?.noteDemand(loop.demands.mayDrop(false));
      return loop.refresh('call', (member) => keys !== undefined && filter(member));
    });
    return Promise.all(answers).then(() => undefined);
  }

  /** Holds these keys' loops back, present and future. The function it returns refreshes them. */
  hold(keys: PollKeys, apply: Edit['apply']): (failed: boolean) => void {
    const filter = filterOf(keys);
    const save: Edit = { apply, ended: Infinity };
    const saveId = Math.random();
    const reach = (onParked: (parked: Parked) => void): Running[] =>
      this.#reach(filter, onParked).filter(({ loop }) => !loop.members[0].source.job);

    const held = reach((parked) => (parked.reading = undefined));
    const told = tabKeys(keys, held);
    this.#saves.set(save, filter);
    this.#tabs.send(told, { type: 'hold', saveId });
    for (const { loop, link } of held) {
      link?.noteDemand(loop.demands.mayDrop(true));
      loop.hold(save);
    }

    return (failed): void => {
      save.ended = failed ? 0 : stamp();
      this.#saves.delete(save);
      reach((parked) => (parked.outcome = startOver()));
      const released = [...this.running.values()].filter(({ loop }) => loop.saves.includes(save));
      this.#tabs.send([...told, ...tabKeys(keys, released)], { type: 'refresh', saveId });
      for (const { loop, link } of released) {
        loop.saves = loop.saves.filter((other) => other !== save);
        link?.noteDemand(loop.demands.mayDrop(true));
        void loop.refresh('save', filter);
      }
    };
  }

  reset(keys: PollKeys | undefined, filter = filterOf(keys)): void {
    // A request that began in this very ms may still be the last user's.
    const at = now() + 1;
    // A predicate cannot be sent, so other tabs get the keys that it holds for here.
    const names =
      typeof keys === 'function'
        ? [...this.members(), ...this.parked.entries.values()]
            .flatMap((it) => it.keys)
            .filter((key) => keys(key))
        : keys === undefined
          ? keys
          : [keys];
    this.#tabs.sendReset(names, at, tabKeys(keys, this.#reach(filter)));
    this.#forget(filter, names, at);
  }

  members(): PollMember[] {
    return [...this.running.values()].flatMap(({ loop }) => loop.members);
  }

  settled(loop: PollLoop, recovered: boolean): void {
    this.#recovery.settled(loop, recovered);
  }

  stepped(loop: PollLoop): void {
    this.steps.next(loop);
  }

  #forget(filter: PollFilter, names: Reset['keys'], at: number): void {
    const reached = this.#reach(filter, (parked) => (parked.reading = undefined));
    this.#wasReset = true;
    this.#cacheResets.count += Number(!names);
    this.resets.next(filter);
    for (const { loop, link } of reached) {
      link?.noteDemand(true, at);
      loop.reset();
    }
    this.#stopIdleListeners();
  }

  #reach(filter: PollFilter, onParked?: (parked: Parked) => void): Running[] {
    this.parked.entries.forEach((parked) => filter(parked) && onParked?.(parked));
    return [...this.running.values()].filter(({ loop }) => loop.members.some(filter));
  }

  #open(id: string | PollMember, source: Source, tabKey: string | undefined): Running {
    if (!this.running.size) {
      this.#pageListener = this.#host.listenToPage((cameOnline) =>
        [...this.running.values()].forEach(({ loop }) => loop.wake(cameOnline ? 0 : Infinity)),
      );
      this.#tabs.listen((names, at) =>
        this.#forget(filterOf(names && ((key) => names.includes(key))), names, at),
      );
    }
    const parked = this.parked.take(id);
    const loop = new PollLoop(this.#host, this, parked?.outcome ?? startOver());
    loop.bodies.take(parked?.reading);
    loop.first = !parked?.reading && !this.#wasReset;
    const link = (loop.peers = this.#tabs.link(loop, tabKey, source.portableId));
    const running = { loop, link, keptUntil: 0 };
    this.running.set(id, running);
    return running;
  }

  #leave(id: string | PollMember, running: Running, member: PollMember): void {
    const { loop, link } = running;
    const { keepFor } = member.settings;
    const keptUntil = (running.keptUntil = Math.max(running.keptUntil, keepFor && now() + keepFor));
    if (loop.members.every((other) => other === member)) {
      this.running.delete(id);
      this.#recovery.failing.delete(loop);
      link?.close();
      if (id !== member) {
        const { outcome, demands, bodies } = loop;
        this.parked.put(id, {
          keys: member.keys,
          keptUntil,
          // A refresh that was not answered is still owed.
          outcome:
            demands.urge === 'none' || outcome.error || outcome.untried ? outcome : startOver(),
          reading: bodies.current,
        });
      }
      this.#stopIdleListeners();
    }
    loop.remove(member);
  }

  /** A kept body must still hear of another tab's reset, or it would show to the next user. */
  #stopIdleListeners(): void {
    if (!this.running.size) {
      this.#pageListener?.unsubscribe();
      if (![...this.parked.entries.values()].some(({ reading }) => reading)) {
        this.#tabs.stopListening();
      }
    }
  }
}

/** A key goes to other tabs even if nothing polls it here: one tab may edit what another shows. */
function tabKeys(keys: PollKeys | undefined, reached: readonly Running[]): unknown[] {
  return [keys, ...reached.map(({ link }) => link?.key)];
}
