import { assertInInjectionContext, computed, inject, Injector, Signal } from '@angular/core';
import type { ObservableInput } from 'rxjs';
import { rejectOption } from '../options/check-option';
import { API_POLLING_DEFAULTS, ApiPolling } from './api-polling';
import { PollOptions, pollSettings } from './poll-options';
import type { PollState } from './poll-state';
import { loaderTarget } from './signals/loader-target';
import { PollTarget, sourceTarget } from './signals/poll-target';
import { TargetFollower } from './signals/target-follower';
import type { PollSource } from './sources/poll-source';

/** A signal for each field of `PollState`, and a way to poll now. */
export type PollRef<T> = { readonly [K in keyof PollState<T>]: Signal<PollState<T>[K]> } & {
  /**
   * Polls now, also after `'failed'` or `'done'`. It resolves as `ApiPolling.refresh` does. A poll
   * with `params` refreshes only those that share them, and any other all polls with its key.
   */
  refresh(): Promise<void>;
};

/** A `PollRef` whose `value` is never `undefined`, since it has a `defaultValue`. */
export type PollRefWithDefault<T> = Omit<PollRef<T>, 'value'> & { readonly value: Signal<T> };

/** What both forms of `injectPoll` take. */
type InjectPollOptions<T> = Omit<PollOptions<T>, 'key'> & {
  /**
   * The name for `refresh`, `mutate` and `reset`. A function is followed. With `params` it names the
   * whole family, and polls share their requests only where key and params are both equal.
   * Default: the URL. A service's poll has none.
   *
   * Without `params`, one key names one request, so let a function put the page or id in the key.
   * With a fixed key, `keepFor` keeps no earlier source's value.
   */
  key?: string | (() => string);
  /**
   * Shows the old value while new `params` or a new source are `'loading'`. If that request fails,
   * the old value goes. Default: false.
   */
  keepPrevious?: boolean;
  /** Shows whenever there is no value. It is never `previous`, and never satisfies `until`. */
  defaultValue?: NoInfer<T>;
  /** The injector with which the poll ends. Default: that of the injection context. */
  injector?: Injector;
};

/** What `injectPoll({ params, loader })` takes. */
type LoaderOptions<T, P> = InjectPollOptions<T> & {
  /**
   * Says what is polled, from the signals that it reads. Arrays, plain objects and Dates are compared
   * by content, and only a change starts a new poll. `undefined` makes the poll idle. If it throws,
   * the poll is `'failed'` until it next gives a value, and `onError` and `ErrorHandler` are told.
   * Default: the poll just runs.
   *
   * An instance of any other class is compared by identity. Dev mode warns of `params` that only
   * look the same, or that read something other than a signal.
   */
  params?: () => P | undefined;
  /**
   * Returns an Observable or a promise, whose first value is the reply. It is called for each
   * attempt, and the signals that it reads are not followed. `previous` is the last good body.
   *
   * Write out the type of `previous`, as in `(_, previous?: Row[])`. A `loader` that returns a
   * string, an array or nothing fails the poll with kind `'validation'`.
   */
  loader: (
    context: { params: P; abortSignal: AbortSignal },
    previous: T | undefined,
  ) => ObservableInput<T>;
};

/** With a `defaultValue`, the poll's `value` is never `undefined`. */
export function injectPoll<T, P = unknown>(
  options: LoaderOptions<T, P> & { defaultValue: NoInfer<T> },
): PollRefWithDefault<T>;
/**
 * Polls a service into signals until its injector is destroyed. It has the shape of Angular's
 * `resource`: `params` says what is polled, and `loader` fetches it. It takes the `PollOptions`
 * too. If you name one type argument, name both.
 */
export function injectPoll<T, P = unknown>(options: LoaderOptions<T, P>): PollRef<T>;
/** With a `defaultValue`, the poll's `value` is never `undefined`. */
export function injectPoll<T>(
  source: () => PollSource<T> | undefined,
  options: InjectPollOptions<T> & { defaultValue: T },
): PollRefWithDefault<T>;
/**
 * Polls a URL, a request or another `PollSource` into signals until its injector is destroyed. When
 * the signals that `source` reads change, it starts again with the new source; `undefined` makes it
 * idle. It takes the `PollOptions` too. For a service, use `params` and `loader`: in this form,
 * each new Observable restarts the poll, and dev mode warns if that keeps happening.
 */
export function injectPoll<T>(
  source: () => PollSource<T> | undefined,
  options?: InjectPollOptions<T>,
): PollRef<T>;
export function injectPoll<T, P>(
  sourceOrOptions: (() => PollSource<T> | undefined) | LoaderOptions<T, P>,
  options: InjectPollOptions<T> = {},
): PollRef<T> {
  if (typeof sourceOrOptions === 'function') {
    return follow(sourceTarget(sourceOrOptions, options.key), options, injectorOf(options));
  }
  if (typeof sourceOrOptions !== 'object' || !sourceOrOptions) {
    rejectOption('source', 'a function, or options with a loader', sourceOrOptions);
  }
  const { params, loader, ...rest } = sourceOrOptions;
  const injector = injectorOf(rest);
  return follow(loaderTarget(params, loader, rest.key, injector), rest, injector);
}

function injectorOf({ injector }: { injector?: Injector }): Injector {
  if (!injector) {
    assertInInjectionContext(injectPoll);
  }
  return injector ?? inject(Injector);
}

function follow<T>(
  target: Signal<PollTarget<T>>,
  { defaultValue, ...options }: InjectPollOptions<T>,
  injector: Injector,
): PollRef<T> {
  const { key } = options;
  // A bad option throws here rather than later, inside an effect.
  pollSettings({ ...options, key: typeof key === 'function' ? 'injectPoll' : key });
  const onTargetError = options.onError ?? injector.get(API_POLLING_DEFAULTS, null)?.onError;
  const polling = injector.get(ApiPolling);
  const follower = new TargetFollower(target, { options, onTargetError, polling, injector });
  return toPollRef(follower, defaultValue);
}

function toPollRef<T>(follower: TargetFollower<T>, defaultValue: T | undefined): PollRef<T> {
  const field = <K extends keyof PollState<T>>(name: K): Signal<PollState<T>[K]> =>
    computed(() => follower.read(name));
  return {
    status: field('status'),
    value: computed(() => {
      const value = follower.read('value');
      return value === undefined ? defaultValue : value;
    }),
    error: field('error'),
    failures: field('failures'),
    fetching: field('fetching'),
    updatedAt: field('updatedAt'),
    nextAt: field('nextAt'),
    refresh: (): Promise<void> => follower.refresh(),
  };
}
