import {
  DestroyRef,
  effect,
  Injector,
  runInInjectionContext,
  Signal,
  untracked,
} from '@angular/core';
import { Observable, Subscription } from 'rxjs';
import type { PollOptions } from '../poll-options';
import type { PollState } from '../poll-state';
import { Membership, PollRegistry } from '../registry/poll-registry';
import { PollStream } from '../registry/poll-stream';
import type { PollSource } from '../sources/poll-source';
import { warnOfSharedKey } from '../warnings/changing-sources';
import { isOpaque, PollTarget } from './poll-target';
import { ShownState } from './shown-state';

/** The part of `ApiPolling` that `injectPoll` uses. */
export interface Polling {
  watch<T>(source: PollSource<T>, options: PollOptions<T>): Observable<PollState<T>>;
  refresh(key: string): Promise<void>;
}

/** Keeps one poll running for the current target of an `injectPoll`, until its injector ends. */
export class TargetFollower<T> {
  readonly state: Signal<PollState<T>>;
  readonly #target: Signal<PollTarget<T>>;
  readonly #options: Omit<PollOptions<T>, 'key'>;
  readonly #polling: Polling;
  readonly #injector: Injector;
  readonly #registry: PollRegistry;
  readonly #shown: ShownState<T>;
  /** It trails `#target` until the effect has run. */
  #startedTarget: PollTarget<T> | undefined;
  #membership: Membership | undefined;
  /** The callers of `refresh` who came before the effect could start their target. */
  readonly #earlyCallers: ((answered?: Promise<void>) => void)[] = [];
  #isDestroyed = false;

  constructor(
    target: Signal<PollTarget<T>>,
    options: Omit<PollOptions<T>, 'key'> & { readonly keepPrevious?: boolean },
    polling: Polling,
    injector: Injector,
  ) {
    this.#target = target;
    this.#options = options;
    this.#polling = polling;
    this.#injector = injector;
    this.#registry = injector.get(PollRegistry);
    this.#shown = new ShownState(target, !!options.keepPrevious);
    this.state = this.#shown.current;

    effect(
      (onCleanup) => {
        const subscription = new Subscription();
        onCleanup(() => subscription.unsubscribe());
        try {
          this.#start(target(), subscription);
        } finally {
          this.#releaseEarlyCallers();
        }
      },
      { injector },
    );
    injector.get(DestroyRef).onDestroy(() => {
      this.#isDestroyed = true;
      this.#releaseEarlyCallers();
    });
  }

  refresh(): Promise<void> {
    if (this.#isDestroyed) {
      return Promise.resolve();
    }
    const started = this.#startedTarget;
    try {
      // Before the effect's first run, the target may rest on an input that is not set yet.
      if (!started || untracked(this.#target) !== started) {
        return new Promise((resolve) => this.#earlyCallers.push(resolve));
      }
    } catch {
      // The target throws, which the effect reports. There is nothing to refresh.
      return Promise.resolve();
    }
    return started.source === undefined ? Promise.resolve() : this.#refreshStarted();
  }

  #start(target: PollTarget<T>, lifetime: Subscription): void {
    const { source, key } = target;
    const oldKey = this.#startedTarget?.key;
    this.#startedTarget = target;
    this.#membership = undefined;
    if (source === undefined) {
      return;
    }
    if (key !== undefined && key === oldKey && isOpaque(source)) {
      // A new source has taken over the key, so the value that the old one left is not its own.
      this.#registry.kept.dropBodies(key);
      if (typeof ngDevMode === 'undefined' || ngDevMode) {
        warnOfSharedKey(key, this.#registry.loops.find(key), this.#injector);
      }
    }
    // The injection context tells `watch` whose HttpClient the caller has.
    const states = runInInjectionContext(this.#injector, () =>
      this.#polling.watch(source, { ...this.#options, key }),
    );
    // An app's spec may have put a fake in `ApiPolling`'s place, whose streams have no loop.
    const joined = states instanceof PollStream ? this.#join(states, lifetime) : states;
    lifetime.add(joined.subscribe((state) => this.#receive(state, target)));
  }

  /** Like subscribing to the stream, but the subscriber can be refreshed alone, even when done. */
  #join({ definition }: PollStream<unknown>, lifetime: Subscription): Observable<PollState<T>> {
    // No loop knows of the value that `keepPrevious` shows, so a reset has to drop it here.
    const { listeners } = this.#registry.resets;
    const keys = [...this.#shown.valueKeys, ...definition.keys];
    const onReset = (): void => this.#shown.dropPrevious();
    listeners.add(onReset, keys);
    lifetime.add(() => listeners.delete(onReset, keys));

    return new Observable((observer) =>
      this.#registry.join({ ...definition, isRestartable: true }, observer, (membership) => {
        this.#membership = membership;
      }),
    );
  }

  #receive(state: PollState<T>, target: PollTarget<T>): void {
    if (untracked(this.#target) === target) {
      this.#shown.show(state, this.#membership?.subscriber.definition.keys ?? []);
      // The first request has not left yet, so an early refresh takes its place and costs nothing.
      this.#earlyCallers.splice(0).forEach((resolve) => resolve(this.#refreshStarted()));
    }
  }

  #refreshStarted(): Promise<void> {
    const key = this.#startedTarget?.key;
    if (key !== undefined) {
      return this.#polling.refresh(key);
    }
    const membership = this.#membership;
    return membership
      ? this.#registry.refreshLoops([membership.running], (it) => it === membership.subscriber)
      : Promise.resolve();
  }

  #releaseEarlyCallers(): void {
    this.#earlyCallers.splice(0).forEach((resolve) => resolve());
  }
}
