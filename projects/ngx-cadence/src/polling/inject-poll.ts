import {
  assertInInjectionContext,
  computed,
  DestroyRef,
  effect,
  inject,
  Injector,
  linkedSignal,
  runInInjectionContext,
  Signal,
  untracked,
} from '@angular/core';
import { isObservable } from 'rxjs';
import { DevWarnings } from '../http/dev-warnings';
import { ApiPolling } from './api-polling';
import { filterOf, PollFilter } from './registry/poll-keys';
import { PollOptions, pollSettings } from './poll-options';
import { PollRegistry } from './registry/poll-registry';
import type { PollState } from './poll-state';
import { PollRequest, PollSource, toRequest } from './sources/poll-source';
import { identify } from './requests/request-identity';

/** A signal for each field of `PollState`, and a way to poll now. */
export type PollRef<T> = { readonly [K in keyof PollState<T>]: Signal<PollState<T>[K]> } & {
  /** Polls now, also after `'failed'` or `'done'`. It resolves as `ApiPolling.refresh` does. */
  refresh(): Promise<void>;
};

/** What is polled, and under which name. A change of either starts a new poll. */
interface Target<T> {
  readonly source: PollSource<T> | undefined;
  readonly key: string | undefined;
}

/**
 * Polls into signals until its injector is destroyed. When the signals that `source` reads change,
 * it starts again with the new source; `undefined` makes it idle.
 */
export function injectPoll<T>(
  source: () => PollSource<T> | undefined,
  options: Omit<PollOptions<T>, 'key'> & {
    /** The name for `refresh`, `mutate` and `reset`. A function is followed. Default: the URL. */
    key?: string | (() => string);
    /** Shows the old source's value while a new one is `'loading'`. Default: false. */
    keepPrevious?: boolean;
    injector?: Injector;
  } = {},
): PollRef<T> {
  if (!options.injector) {
    assertInInjectionContext(injectPoll);
  }
  const { key, keepPrevious } = options;
  // A bad option throws here rather than later, inside the effect.
  pollSettings({ ...options, key: typeof key === 'function' ? 'injectPoll' : key });
  const injector = options.injector ?? inject(Injector);
  const polling = injector.get(ApiPolling);
  const registry = injector.get(PollRegistry);

  const polled = computed(source, { equal: isSameSource });
  // An idle poll needs no key, and its key may rest on a user who has signed out.
  const name = computed(() => (typeof key === 'function' ? polled() && key() : key));
  const target = computed((): Target<T> => ({ source: polled(), key: name() }));
  // Linked, so that the old value goes the moment the source changes, before the effect runs.
  const state = linkedSignal<Target<T>, PollState<T>>({
    source: target,
    computation: (next, old) => blankState(next, keepPrevious ? old?.value.value : undefined),
  });
  /** The target that the effect has started. */
  let started: Target<T> | undefined;
  /** The target whose value shows. */
  let shown: Target<T> | undefined;
  /** Refreshes that came before the effect could start their target. */
  const early: ((answered: Promise<void> | void) => void)[] = [];
  const answerEarly = (answer?: () => Promise<void>): void =>
    early.splice(0).forEach((resolve) => resolve(answer?.()));

  const refreshNow = (): Promise<void> =>
    started?.key === undefined
      ? registry.refresh(
          () => false,
          ({ owner }) => owner === ref,
        )
      : polling.refresh(started.key);

  function show(next: PollState<T>): void {
    const old = untracked(state);
    shown = isAwaited(next) ? shown : started;
    state.set(isAwaited(old) && isAwaited(next) ? { ...next, value: old.value } : next);
  }

  /** No loop knows of the value that `keepPrevious` shows, so a reset has to drop it here. */
  function forgetPrevious(isReset: PollFilter): void {
    const old = untracked(state);
    if (isAwaited(old) && [shown, started].some((it) => isReset({ keys: keysOf(it) }))) {
      state.set({ ...old, value: undefined });
    }
  }

  effect(
    (onCleanup) => {
      try {
        const old = started;
        const own = (started = target());
        if (own.source === undefined) {
          return;
        }
        if (own.key !== undefined && own.key === old?.key && isCall(own.source)) {
          disown(own.key, registry, injector);
        }
        const isCurrent = (): boolean => untracked(target) === own;
        const subscription = registry.resets.subscribe(forgetPrevious);
        onCleanup(() => subscription.unsubscribe());
        // The context tells `watch` whose HttpClient the caller has.
        const states = runInInjectionContext(injector, () =>
          polling.watch(own.source as PollSource<T>, { ...options, key: own.key, owner: ref }),
        );
        subscription.add(
          states.subscribe((next) => {
            if (isCurrent()) {
              show(next);
              // The first request has not left yet, so this takes its place.
              answerEarly(refreshNow);
            }
          }),
        );
      } finally {
        answerEarly();
      }
    },
    { injector },
  );

  let isOver = false;
  injector.get(DestroyRef).onDestroy(() => {
    isOver = true;
    answerEarly();
  });

  const field = <K extends keyof PollState<T>>(name: K): Signal<PollState<T>[K]> =>
    computed(() => state()[name]);
  const ref: PollRef<T> = {
    status: field('status'),
    value: field('value'),
    error: field('error'),
    failures: field('failures'),
    fetching: field('fetching'),
    updatedAt: field('updatedAt'),
    nextAt: field('nextAt'),
    refresh: (): Promise<void> => {
      try {
        // Before the effect's first run, the source may rest on an input that is not set yet.
        if (!isOver && (!started || untracked(target) !== started)) {
          return new Promise((resolve) => early.push(resolve));
        }
      } catch {
        // The source throws, which the effect reports. There is nothing to refresh.
        return Promise.resolve();
      }
      return isOver || started?.source === undefined ? Promise.resolve() : refreshNow();
    },
  };
  return ref;
}

function blankState<T>({ source }: Target<T>, value: T | undefined): PollState<T> {
  return {
    status: source === undefined ? 'idle' : 'loading',
    value: source === undefined ? undefined : value,
    error: undefined,
    failures: 0,
    fetching: false,
    updatedAt: undefined,
    nextAt: undefined,
  };
}

/** Whether the source's first value is on its way, so that any value shown is another source's. */
function isAwaited<T>({ status, updatedAt }: PollState<T>): boolean {
  return status === 'loading' && updatedAt === undefined;
}

/** Only its key tells such a source from another. */
function isCall<T>(source: PollSource<T>): source is Exclude<PollSource<T>, string | PollRequest> {
  return typeof source === 'function' || isObservable(source);
}

/** A new call has taken over a key, so what the old one left under it is not its own. */
function disown(key: string, registry: PollRegistry, injector: Injector): void {
  const hasKey = filterOf(key);
  [...registry.parked.entries.values()].filter(hasKey).forEach((it) => (it.reading = undefined));
  if (typeof ngDevMode === 'undefined' || ngDevMode) {
    if (registry.members().some((member) => hasKey(member) && !member.source.url)) {
      injector
        .get(DevWarnings)
        .warn(
          `the source of the poll "${key}" has changed, but its key has not, so it shares the old ` +
            "source's values. Make `key` a function that names what the source reads.",
        );
    }
  }
}

function keysOf<T>(target: Target<T> | undefined): string[] {
  if (target?.key !== undefined) {
    return [target.key];
  }
  const source = target?.source;
  if (source === undefined || isCall(source)) {
    return [];
  }
  const { url, urlWithParams } = toRequest(source);
  return [url, urlWithParams];
}

/** A request that is built anew with the same content is not a new source. */
function isSameSource<T>(a: PollSource<T> | undefined, b: PollSource<T> | undefined): boolean {
  return [a, b].every((it) => typeof it === 'object' && !isObservable(it))
    ? identify(toRequest(a as PollSource<T>)).id === identify(toRequest(b as PollSource<T>)).id
    : a === b;
}
