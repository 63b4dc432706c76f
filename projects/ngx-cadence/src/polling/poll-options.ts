import { isObservable, Observable } from 'rxjs';
import type { ApiError } from '../http/api-error';
import { RetryOptions, RetryPolicy, retryPolicy } from '../http/retry-policy';
import { checkDuration, checkFunction, rejectOption } from '../options/check-option';
import { layerOptions } from '../options/layer-options';

/**
 * How one subscriber polls. Durations are in ms. An option that is `undefined` takes its default,
 * and a bad one throws a `RangeError` that names it.
 */
export interface PollOptions<T> {
  /**
   * The wait from the end of one reply to the next request. `Infinity` polls only on a refresh.
   * Default: 5000.
   *
   * An Observable, a signal and the signals that a function reads are followed. A change counts at
   * once, from the last reply. Until an Observable emits, the interval is 5000. A function gets the
   * latest value, and as `unchanged` the number of equal replies in a row.
   *
   * After a pause, a poll that is due goes at once. After a sleep, it goes within 10 s.
   */
  interval?: number | Observable<number> | ((value: T, info: { unchanged: number }) => number);
  /**
   * The wait before this subscriber's first request, for a screen that has just loaded its data. It
   * counts again after a change of source, and for an operation it lies between the start and the
   * first status. A refresh cuts it short, and a value that is already there shows at once. On the
   * server such a poll completes with no request. Default: 0.
   *
   * A mutation, a reset and a value of `refreshOn` cut it short too. `Infinity` waits for a
   * refresh.
   */
  initialDelay?: number;
  /**
   * A stream whose values each ask for fresh data. It aborts no request, and a burst of values
   * becomes one more request. Unlike `refresh`, it waits for a backoff, a server's wait, a pause or
   * a hidden tab to end.
   *
   * If the stream fails, polling goes on and the stream is subscribed again with backoff. The error
   * goes to `onError`, and leaves the poll's state alone.
   */
  refreshOn?: Observable<unknown>;
  /**
   * How long the last body outlives the last subscriber. A subscriber who returns sees it at once,
   * and a request goes when one is due. Default: 0.
   *
   * At most 100 bodies are kept. A mutation, a reset or a final failure drops a kept body. A
   * `loader`, a function or an Observable needs a `key` to be kept. Without one, an `injectPoll`
   * still finds the values of its own earlier `params`.
   */
  keepFor?: number;
  /**
   * What identifies a row of the value's outermost lists, so that an unchanged row keeps its
   * identity when it moves. Default: its `id`, else its position.
   */
  // eslint-disable-next-line @typescript-eslint/no-explicit-any -- rows may lie anywhere in a T
  trackBy?: (item: any) => unknown;
  /**
   * How long one attempt may take before it is aborted, and fails with kind `'timeout'`. A request
   * that was lost while the page slept or was frozen is sent again, with no error. Default: 30,000;
   * on the server, 10,000.
   */
  timeout?: number;
  /**
   * Which failures are retried, and the backoff after them. A failure that is not retried is final,
   * and so are more in a row than `count`. A success resets the backoff.
   *
   * - The first retries come sooner than most intervals. Raise `delay` for a slow poll if they
   *   should not. At its cap, the default backoff is never shorter than the interval.
   * - When one poll recovers, the app's other polls of that origin try again within half their
   *   interval. A service's poll needs `pollInterceptor` for its origin to be known.
   * - Polling goes on when the browser says that it is offline, since that can be wrong. Coming
   *   online ends a backoff.
   * - A wait that the server asks for, as `ApiError.retryAfter` describes, lengthens the next wait,
   *   also after a good reply.
   * - After an error response, only `refresh` and `mutate` cut the server's wait short. It holds
   *   through a `reset`, and even if all subscribers leave and new ones come. A wait that came with
   *   a good reply holds only while there is that reply to show.
   */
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
   *
   * During a pause, only a refresh sends a request, so new `params` load nothing. A request under
   * way is not aborted, and its reply is delivered when the pause ends.
   */
  paused?: Observable<boolean> | (() => boolean);
  /** Emits the first value for which this holds, then completes. Default: never. */
  until?: (value: T) => boolean;
  /**
   * How long the whole poll may take before it fails with kind `'deadline'`. If it passes while the
   * page sleeps or is frozen, the poll makes one last attempt. Default: no limit.
   *
   * It waits at most twice `timeout` for that attempt.
   */
  deadline?: number;
  /**
   * Checks or converts each body. A throw skips the value and is reported as kind `'validation'`. It
   * counts towards `retry.count`, and the next request waits at least `retry.delay`.
   *
   * `retry.when` is not asked about it.
   */
  parse?: (body: unknown) => T;
  /**
   * Whether a value repeats the last one, and so is not emitted. `() => false` emits every reply.
   * Default: plain objects, arrays and Dates are compared by content, to 200 levels.
   *
   * Values and bodies are shared, and the next reply is compared with them, so do not change them.
   * Dev mode warns if `parse`, `optimistic` or a source does.
   */
  equal?: (a: T, b: T) => boolean;
  /**
   * Called for each failed attempt. `poll` then emits the next good value even if it is equal.
   * Default: in dev mode, one warning for each run of failures that nobody hears of otherwise.
   *
   * A function that several subscribers of one poll have in common hears of each failed request
   * once.
   */
  onError?: (error: ApiError) => void;
  /**
   * The name by which `refresh`, `mutate` and `reset` reach this poll. Default: its URL, with or
   * without its `params`.
   *
   * A function or an Observable has no key unless it is given one, and needs one to share its
   * requests. Give one key to one source only.
   */
  key?: string;
  /**
   * Lets one tab poll and subscribe to `push` for all. The others get its replies and failures, and
   * `refresh` and `mutate` reach the key in every tab. It needs a `key`, which should hold the
   * user's id. Default: false.
   *
   * - When the polling tab closes or hides, another sends the next request when it is due, and
   *   keeps any backoff or `Retry-After`. When it freezes or crashes, another sends within 0.5 s of
   *   when the request was due, or of the timeout of one under way.
   * - Each tab polls by itself without Web Locks (they need HTTPS or localhost), for a value that
   *   cannot be cloned, and beside a release whose messages it cannot read.
   * - A value loses its class on the way to another tab, and an error its `cause`. Build instances
   *   in `parse`, which runs in each tab.
   * - Within a tab, only subscribers with the same `acrossTabs` and `key` share.
   * - A mutation pauses other tabs for 30 s at most, in case its own tab has died.
   * - A tab that goes on polling while hidden holds a lock, which keeps it out of the back-forward
   *   cache.
   */
  acrossTabs?: boolean;
  /**
   * A WebSocket or event stream whose messages are whole replies. A message goes through `parse`,
   * puts off the next request and aborts one under way. During a mutation it is ignored. A value
   * that the stream replays as it is subscribed only fills the wait for the first reply.
   *
   * If the stream fails or completes, polling goes on and the stream is subscribed again with
   * backoff. An error goes to `onError`, and leaves the poll's state alone.
   */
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
