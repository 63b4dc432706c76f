import { isObservable, Observable } from 'rxjs';
import type { ApiError } from '../http/api-error';
import { RetryOptions, RetryPolicy, retryPolicy } from '../http/retry-policy';
import { checkDuration, checkFunction, rejectOption } from '../options/check-option';
import { layerOptions } from '../options/layer-options';

/** How one subscriber polls. Durations are in ms. */
export interface PollOptions<T> {
  /**
   * From the end of one reply to the next request; `Infinity` polls only on refresh. An Observable,
   * a signal and the signals that a function reads are followed. `unchanged` counts the equal
   * replies in a row. Default: 5000.
   */
  interval?: number | Observable<number> | ((value: T, info: { unchanged: number }) => number);
  /**
   * The wait before this subscriber's first request, for a screen that has just loaded its data. It
   * counts again after a change of source, and for an operation it lies between the start and the
   * first status. A refresh cuts it short, and a value that is already there shows at once. On the
   * server such a poll completes with no request. Default: 0.
   */
  initialDelay?: number;
  /** Each value asks for fresh data. It aborts nothing, and waits for any backoff or pause. */
  refreshOn?: Observable<unknown>;
  /** How long the last body outlives the last subscriber, for one who returns. Default: 0. */
  keepFor?: number;
  /** What identifies a row of the value's outermost lists. Default: its `id`, else its position. */
  // eslint-disable-next-line @typescript-eslint/no-explicit-any -- rows may lie anywhere in a T
  trackBy?: (item: any) => unknown;
  /**
   * How long one attempt may take. A request that was lost while the page slept or was frozen is
   * sent again, with no error. Default: 30,000.
   */
  timeout?: number;
  /** The backoff after a failure. Here `count` defaults to `Infinity`. */
  retry?: RetryOptions;
  /**
   * What to do in a hidden tab; a number is a slower interval.
   * Default: `'pause'`, but `'continue'` with `until` and for an operation.
   */
  whenHidden?: 'pause' | 'continue' | number;
  /**
   * While true, this subscriber asks for nothing, and new values wait for it. A signal and the signals
   * that a function reads are followed. A function is also asked before each request, and each
   * second while it says true, so it may read a plain field. Default: false.
   */
  paused?: Observable<boolean> | (() => boolean);
  /** Emits the first value for which this holds, then completes. Default: never. */
  until?: (value: T) => boolean;
  /**
   * How long the whole poll may take before it fails with kind `'deadline'`. If it passes while the
   * page sleeps or is frozen, the poll makes one last attempt. Default: no limit.
   */
  deadline?: number;
  /**
   * Checks or converts each body. A throw skips the value and is reported as kind `'validation'`. It
   * counts towards `retry.count`, and the next request waits at least `retry.delay`.
   */
  parse?: (body: unknown) => T;
  /** Whether a value repeats the last one, and so is not emitted. Default: deep equality. */
  equal?: (a: T, b: T) => boolean;
  /**
   * Called for each failed attempt. `poll` then emits the next good value even if it is equal.
   * Default: in dev mode, one warning for each run of failures that nobody hears of otherwise.
   */
  onError?: (error: ApiError) => void;
  /** The name for `refresh`, `mutate` and `reset`. Default: the URL. */
  key?: string;
  /** Lets one tab poll for all. It needs `key`, which should hold the user's id. Default: false. */
  acrossTabs?: boolean;
  /** A WebSocket or event stream whose messages are whole replies. Polling is its safety net. */
  push?: Observable<T>;
}

/** The options that `provideApiPolling` can set for every poll. */
export type ApiPollingDefaults = Pick<
  PollOptions<unknown>,
  'interval' | 'timeout' | 'retry' | 'whenHidden' | 'onError' | 'keepFor'
>;

/** Options that are checked and have their defaults. */
export interface PollSettings<T> extends Readonly<PollOptions<T>> {
  readonly interval: NonNullable<PollOptions<T>['interval']>;
  readonly initialDelay: number;
  readonly keepFor: number;
  readonly timeout: number;
  readonly deadline: number;
  readonly whenHidden: 'pause' | 'continue' | number;
  readonly retry: RetryPolicy;
  /** Whether a long interval raises the longest backoff. It does unless `maxDelay` was given. */
  readonly stretchesBackoff: boolean;
  /** Whether the app has left the waits of the backoff to the library. */
  readonly hasDefaultBackoff: boolean;
}

export const DEFAULT_INTERVAL = 5000;

/** Lays options over defaults, field by field, also within `retry`. */
export function layerPollOptions<T>(
  defaults: ApiPollingDefaults | null,
  options: PollOptions<T> | undefined,
): PollOptions<T> {
  return {
    ...layerOptions(defaults, options),
    retry: layerOptions(defaults?.retry, options?.retry),
  };
}

/** Checks options and fills in the built-in defaults. */
export function pollSettings<T>(
  options: PollOptions<T>,
  runsToAnEnd = !!options.until,
): PollSettings<T> {
  const {
    interval = DEFAULT_INTERVAL,
    initialDelay = 0,
    timeout = 30_000,
    deadline = Infinity,
    keepFor = 0,
    whenHidden = runsToAnEnd ? 'continue' : 'pause',
    retry,
    refreshOn,
    paused,
  } = options;
  if (options.acrossTabs && !options.key) {
    rejectOption('key', 'a name when acrossTabs is set', options.key);
  }
  if (refreshOn !== undefined && !isObservable(refreshOn)) {
    rejectOption('refreshOn', 'an Observable', refreshOn);
  }
  if (paused && typeof paused !== 'function' && !isObservable(paused)) {
    rejectOption('paused', 'an Observable, a signal or a function', paused);
  }
  checkFunction('trackBy', options.trackBy);
  if (whenHidden !== 'pause' && whenHidden !== 'continue') {
    checkDuration("whenHidden, unless 'pause' or 'continue',", whenHidden);
  }
  return {
    ...options,
    interval:
      typeof interval === 'function' || isObservable(interval)
        ? interval
        : checkDuration('interval', interval),
    initialDelay: checkDuration('initialDelay', initialDelay),
    timeout: checkDuration('timeout', timeout),
    deadline: checkDuration('deadline', deadline),
    keepFor: checkDuration('keepFor', keepFor),
    whenHidden,
    retry: retryPolicy(layerOptions({ count: Infinity }, retry), 'retry.'),
    stretchesBackoff: retry?.maxDelay === undefined,
    hasDefaultBackoff:
      retry?.delay === undefined && retry?.maxDelay === undefined && retry?.jitter !== false,
  };
}
