import {
  DestroyRef,
  effect,
  ErrorHandler,
  Injector,
  runInInjectionContext,
  Signal,
  untracked,
} from '@angular/core';
import { Observable, Subscription } from 'rxjs';
import type { ApiError } from '../../http/api-error';
import { DevWarnings } from '../../http/dev-warnings';
import type { PollOptions } from '../poll-options';
import type { PollState } from '../poll-state';
import { Claim, Membership, PollRegistry } from '../registry/poll-registry';
import type { PollSource } from '../sources/poll-source';
import { warnOfSharedKey } from '../warnings/changing-sources';
import { RestartWarning } from '../warnings/restarts';
import { isOpaque, PollTarget } from './poll-target';
import { ShownState } from './shown-state';

/** The part of `ApiPolling` that `injectPoll` uses. */
export interface Polling {
  watch<T>(source: PollSource<T>, options: PollOptions<T>): Observable<PollState<T>>;
  refresh(key: string): Promise<void>;
}

/** What a follower needs besides its target. */
export interface FollowerSetup<T> {
  readonly options: Omit<PollOptions<T>, 'key'> & { key?: unknown; keepPrevious?: boolean };
  /** Hears of a `params` function that has thrown. */
  readonly onTargetError: ((error: ApiError) => void) | undefined;
  readonly polling: Polling;
  readonly injector: Injector;
}

/** An app that reads one of these fields hears of a failure. */
const FAILURE_FIELDS: readonly (keyof PollState<unknown>)[] = ['status', 'error', 'failures'];

/** Keeps one poll running for the current target of an `injectPoll`, until its injector ends. */
export class TargetFollower<T> {
  readonly #target: Signal<PollTarget<T>>;
  readonly #setup: FollowerSetup<T>;
  readonly #registry: PollRegistry;
  readonly #shown: ShownState<T>;
  /** It exists only in dev mode. */
  readonly #restartWarning: RestartWarning | undefined;
  /** It trails `#target` until the effect has run. */
  #startedTarget: PollTarget<T> | undefined;
  #membership: Membership | undefined;
  /** The callers of `refresh` who came before the effect could start their target. */
  readonly #earlyCallers: ((answered?: Promise<void>) => void)[] = [];
  #readsFailures = false;
  #isDestroyed = false;

  constructor(target: Signal<PollTarget<T>>, setup: FollowerSetup<T>) {
    const { options, injector } = setup;
    this.#target = target;
    this.#setup = setup;
    this.#registry = injector.get(PollRegistry);
    this.#shown = new ShownState(target, !!options.keepPrevious);
    if (typeof ngDevMode === 'undefined' || ngDevMode) {
      const hasKeyFunction = typeof options.key === 'function';
      this.#restartWarning = new RestartWarning(injector.get(DevWarnings), hasKeyFunction);
    }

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

  /** Reads a field of the state that shows, as a signal. */
  read<K extends keyof PollState<T>>(field: K): PollState<T>[K] {
    this.#readsFailures ||= FAILURE_FIELDS.includes(field);
    return this.#shown.current()[field];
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
    const { options, polling, injector } = this.#setup;
    const { source, key, params, error } = target;
    const oldKey = this.#startedTarget?.key;
    this.#startedTarget = target;
    this.#membership = undefined;
    this.#restartWarning?.started({ isOpaque: isOpaque(source), key, params: params?.value });
    if (error) {
      this.#reportTargetError(error);
    }
    if (source === undefined) {
      return;
    }
    if (key !== undefined && key === oldKey && isOpaque(source) && !params) {
      // A new source has taken over the key, so the value that the old one left is not its own.
      this.#registry.kept.dropBodies(key);
      if (typeof ngDevMode === 'undefined' || ngDevMode) {
        warnOfSharedKey(key, this.#registry.loops.find(key), injector);
      }
    }
    // The injection context tells `watch` whose HttpClient the caller has.
    const states = runInInjectionContext(injector, () =>
      polling.watch(source, { ...options, key }),
    );
    const claim: Claim = {
      traits: { isRestartable: true, readsFailures: () => this.#readsFailures },
      joined: (membership) => this.#joined(membership, lifetime),
    };
    this.#registry.withClaim(claim, () =>
      lifetime.add(states.subscribe((state) => this.#receive(state, target))),
    );
  }

  #reportTargetError(error: ApiError): void {
    const { injector, onTargetError } = this.#setup;
    untracked(() => {
      injector.get(ErrorHandler).handleError(error.cause);
      onTargetError?.(error);
    });
  }

  /** It is never called if a spec has put a fake in `ApiPolling`'s place, whose streams have no loop. */
  #joined(membership: Membership, lifetime: Subscription): void {
    this.#membership = membership;
    // No loop knows of the value that `keepPrevious` shows, so a reset has to drop it here.
    const { listeners } = this.#registry.resets;
    const keys = [...this.#shown.valueKeys, ...membership.subscriber.definition.keys];
    const onReset = (): void => this.#shown.dropPrevious();
    listeners.add(onReset, keys);
    lifetime.add(() => listeners.delete(onReset, keys));
  }

  #receive(state: PollState<T>, target: PollTarget<T>): void {
    if (untracked(this.#target) === target) {
      if (state.updatedAt !== undefined) {
        this.#restartWarning?.answered();
      }
      this.#shown.show(state, this.#membership?.subscriber.definition.keys ?? []);
      // The first request has not left yet, so an early refresh takes its place and costs nothing.
      this.#earlyCallers.splice(0).forEach((resolve) => resolve(this.#refreshStarted()));
    }
  }

  #refreshStarted(): Promise<void> {
    const key = this.#startedTarget?.key;
    const membership = this.#membership;
    // With `params`, the key names a whole family, such as the polls of all the rows in a list.
    const isOneOfFamily = membership && this.#startedTarget?.params;
    if (key !== undefined && !isOneOfFamily) {
      return this.#setup.polling.refresh(key);
    }
    return membership
      ? this.#registry.refreshLoops([membership.running], (it) => it === membership.subscriber)
      : Promise.resolve();
  }

  #releaseEarlyCallers(): void {
    this.#earlyCallers.splice(0).forEach((resolve) => resolve());
  }
}
