import {
  assertInInjectionContext,
  computed,
  effect,
  inject,
  Injector,
  linkedSignal,
  Signal,
  untracked,
} from '@angular/core';
import { ApiPolling } from './api-polling';
import { PollOptions, pollSettings } from './poll-options';
import type { PollState } from './poll-state';
import { identify } from './sources/request-identity';
import { checkSource, PollSource, toRequest } from './sources/poll-source';

/** A signal for each field of `PollState`, and a way to poll now. */
export type PollRef<T> = { readonly [K in keyof PollState<T>]: Signal<PollState<T>[K]> } & {
  /** Polls now, and revives a poll that has failed. */
  refresh(): void;
};

/**
 * Polls into signals until its injector is destroyed. When the signals that `source` reads change,
 * it starts again with the new source; `undefined` makes it idle.
 */
export function injectPoll<T>(
  source: () => PollSource<T> | undefined,
  options: PollOptions<T> & { injector?: Injector } = {},
): PollRef<T> {
  if (!options.injector) {
    assertInInjectionContext(injectPoll);
  }
  // A bad option throws here rather than later, inside the effect.
  pollSettings(options);
  const injector = options.injector ?? inject(Injector);
  const polling = injector.get(ApiPolling);

  const current = computed(source, { equal: isSameSource });
  // Linked, so that the old value goes the moment the source changes, before the effect runs.
  const state = linkedSignal((): PollState<T> => blankState(current()));
  const ownKey = `injectPoll ${Math.random()}`;
  let key: string | undefined;

  effect(
    (onCleanup) => {
      const polled = current();
      if (polled === undefined) {
        return;
      }
      const url = urlOf(polled);
      key = options.key ?? url ?? ownKey;
      const named = url === undefined ? { ...options, key } : options;
      const subscription = polling.watch(polled, named).subscribe((next) => {
        if (untracked(current) === polled) {
          state.set(next);
        }
      });
      onCleanup(() => {
        key = undefined;
        subscription.unsubscribe();
      });
    },
    { injector },
  );

  const field = <K extends keyof PollState<T>>(name: K): Signal<PollState<T>[K]> =>
    computed(() => state()[name]);
  return {
    status: field('status'),
    value: field('value'),
    error: field('error'),
    failures: field('failures'),
    fetching: field('fetching'),
    updatedAt: field('updatedAt'),
    nextAt: field('nextAt'),
    refresh: (): void => {
      if (key !== undefined) {
        polling.refresh(key);
      }
    },
  };
}

function blankState<T>(source: PollSource<T> | undefined): PollState<T> {
  return {
    status: source === undefined ? 'idle' : 'loading',
    value: undefined,
    error: undefined,
    failures: 0,
    fetching: false,
    updatedAt: undefined,
    nextAt: undefined,
  };
}

function urlOf<T>(source: PollSource<T>): string | undefined {
  checkSource(source);
  return typeof source === 'function' ? undefined : toRequest(source).urlWithParams;
}

/** A request that is built anew with the same content is not a new source. */
function isSameSource<T>(a: PollSource<T> | undefined, b: PollSource<T> | undefined): boolean {
  return typeof a === 'object' && typeof b === 'object'
    ? identify(toRequest(a)).id === identify(toRequest(b)).id
    : a === b;
}
