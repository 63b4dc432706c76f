import { assertInInjectionContext, computed, inject, Injector, Signal } from '@angular/core';
import { ApiPolling } from './api-polling';
import { PollOptions, pollSettings } from './poll-options';
import type { PollState } from './poll-state';
import { sourceTarget } from './signals/poll-target';
import { TargetFollower } from './signals/target-follower';
import type { PollSource } from './sources/poll-source';

/** A signal for each field of `PollState`, and a way to poll now. */
export type PollRef<T> = { readonly [K in keyof PollState<T>]: Signal<PollState<T>[K]> } & {
  /** Polls now, also after `'failed'` or `'done'`. It resolves as `ApiPolling.refresh` does. */
  refresh(): Promise<void>;
};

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
  const { key } = options;
  // A bad option throws here rather than later, inside an effect.
  pollSettings({ ...options, key: typeof key === 'function' ? 'injectPoll' : key });
  const injector = options.injector ?? inject(Injector);
  const target = sourceTarget(source, key);
  return toPollRef(new TargetFollower(target, options, injector.get(ApiPolling), injector));
}

function toPollRef<T>(follower: TargetFollower<T>): PollRef<T> {
  const field = <K extends keyof PollState<T>>(name: K): Signal<PollState<T>[K]> =>
    computed(() => follower.state()[name]);
  return {
    status: field('status'),
    value: field('value'),
    error: field('error'),
    failures: field('failures'),
    fetching: field('fetching'),
    updatedAt: field('updatedAt'),
    nextAt: field('nextAt'),
    refresh: (): Promise<void> => follower.refresh(),
  };
}
