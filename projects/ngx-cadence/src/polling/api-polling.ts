import { inject, Injectable, InjectionToken, Injector } from '@angular/core';
import { Observable } from 'rxjs';
import { DevWarnings } from '../http/dev-warnings';
import { checkFunction } from '../options/check-option';
import { layerOptions } from '../options/layer-options';
import { watchingArgument, watchingPrevious } from './warnings/in-place-changes';
import { PollEnvironment } from './loop/poll-environment';
import { warnOfMissedPoll } from './warnings/missed-polls';
import type { PollKeys } from './poll-keys';
import { PollRegistry } from './registry/poll-registry';
import {
  ApiPollingDefaults,
  layerPollOptions,
  PollOptions,
  PollSettings,
  pollSettings,
} from './poll-options';
import type { PollState } from './poll-state';
import { HttpSender } from './requests/http-sender';
import { jobSource } from './jobs/job-source';
import { withFinalStatusWarning } from './warnings/hidden-statuses';
import { checkCallersClient } from './warnings/own-client';
import { PollRequest, PollSource, toRequest } from './sources/poll-source';
import { toSource } from './sources/to-source';
import type { Source } from './loop/source';
import type { PollDefinition } from './loop/poll-definition';

export const API_POLLING_DEFAULTS = /* @__PURE__ */ new InjectionToken<ApiPollingDefaults>(
  'API_POLLING_DEFAULTS',
);

/** A visitor waits for the render, and Angular fails a prerender that takes 30 s. */
const SERVER_DEFAULTS: ApiPollingDefaults = { timeout: 10_000 };

/**
 * Polls an API. Nothing runs before a stream has a subscriber, and no timer or request is left
 * after the last.
 *
 * Subscribers of the same request, or of a function or an Observable with the same `key`, share one
 * poll, and a late one gets the latest value at once. The poll takes the shortest wait and the
 * longest timeout among them, and pauses when all are paused. The other options are each
 * subscriber's own. If one subscriber's callback throws, that subscriber fails and the others go
 * on. `poll` passes that error on, while `watch` and `injectPoll` give it to Angular's
 * `ErrorHandler` too.
 *
 * On the server, a poll makes one attempt and completes, also after a failure that a browser would
 * retry.
 */
@Injectable({ providedIn: 'root' })
export class ApiPolling {
  readonly #defaults: ApiPollingDefaults = layerOptions(
    inject(PollEnvironment).onServer ? SERVER_DEFAULTS : {},
    inject(API_POLLING_DEFAULTS, { optional: true }) ?? {},
  );
  readonly #registry = inject(PollRegistry);
  readonly #http = inject(HttpSender);
  readonly #injector = inject(Injector);

  /**
   * Emits each value that differs from the last. It retries failures that may pass, and errors with
   * an `ApiError` on a final one.
   */
  poll<T>(source: PollSource<T>, options?: PollOptions<T>): Observable<T> {
    return this.#follow(source, options, 'values') as Observable<T>;
  }

  /**
   * Emits the poll's state on each change. It never errors, and `refresh` starts a `'failed'` poll
   * again.
   */
  watch<T>(source: PollSource<T>, options?: PollOptions<T>): Observable<PollState<T>> {
    return this.#follow(source, options, 'states') as Observable<PollState<T>>;
  }

  /**
   * Polls now; without keys, every poll does. It resolves when the reply has been delivered, has
   * failed or has lost its subscribers, and never rejects.
   *
   * It aborts the request under way and sends a new one. From the third call with no reply between,
   * the request is left to finish and one more follows, so values keep coming however often it is
   * called. A refresh by key also starts an `injectPoll` that is `'done'` again.
   */
  refresh(keys?: PollKeys): Promise<void> {
    if (typeof ngDevMode === 'undefined' || ngDevMode) {
      warnOfMissedPoll(keys, this.#registry.loops.under(undefined), this.#injector);
    }
    return this.#registry.refresh(keys);
  }

  /**
   * Once subscribed, runs `change` with these polls paused, and refreshes them however it ends. It
   * aborts their requests under way, so no reply from before the change can undo it on screen. It
   * passes on the values of `change` and its own error, not an `ApiError`.
   *
   * `optimistic` gets each poll's body, before `parse`, and returns a changed copy. That shows at
   * once, in this tab, until the first reply after the change.
   *
   * - A change that fails takes back its own optimistic update alone.
   * - An update that throws is left out, and `onError` hears of it.
   * - An update never satisfies `until`, never becomes `previous`, and does not reach a value that
   *   `keepPrevious` shows.
   * - After 10 mutations over 5 s or more with no reply, one request goes in spite of them. The
   *   updates are applied to its reply, which may have their changes already, so make them
   *   idempotent.
   */
  mutate<R, T = unknown>(
    keys: PollKeys,
    change: Observable<R>,
    options: { optimistic?: (body: T) => T } = {},
  ): Observable<R> {
    let { optimistic } = options;
    checkFunction('optimistic', optimistic);
    if (typeof ngDevMode === 'undefined' || ngDevMode) {
      warnOfMissedPoll(keys, this.#registry.loops.under(undefined), this.#injector);
      optimistic = watchingArgument('optimistic', optimistic, this.#injector.get(DevWarnings));
    }
    return this.#registry.mutations.run(keys, change, optimistic as (body: unknown) => unknown);
  }

  /**
   * For a change of user. These polls, or all, forget their bodies, failures, optimistic updates,
   * and kept and previous values. They abort the request under way, subscribe to `push` anew, and
   * load again. Without keys it also empties `cacheInterceptor`. An operation is neither ended nor
   * started again.
   *
   * It reaches every tab that polls or keeps a body, where there are Web Locks. A function reaches
   * other tabs only by the keys that this tab knows.
   */
  reset(keys?: PollKeys): void {
    if (typeof ngDevMode === 'undefined' || ngDevMode) {
      warnOfMissedPoll(keys, this.#registry.loops.under(undefined), this.#injector);
    }
    this.#registry.resets.reset(keys);
  }

  /**
   * Sends `start` once for each subscriber (a POST by default), then emits each new status of the
   * job until it ends. It goes on in a hidden tab. `mutate` does not pause it, so it can be a
   * mutation's change.
   *
   * **The start's reply**
   *
   * | Reply | Without `until` | With `until` |
   * | --- | --- | --- |
   * | 2xx with `Operation-Location` | fails, unless the next row fits | that URL is polled |
   * | 202 with `Location` | that URL is polled | the same |
   * | 202 with no link | fails | fails |
   * | another 2xx with `Location` | the result | the result if `until` holds; else it is polled |
   * | another 2xx with no link | the result | the result if `until` holds; else it fails |
   *
   * Those failures are of kind `'validation'`. `Azure-AsyncOperation` counts as
   * `Operation-Location`. With either, the last value is the last status, so get a result that is
   * another resource afterwards. A header that another origin does not expose counts as missing.
   *
   * **The status URL's reply**
   *
   * | Reply | Without `until` | With `until` |
   * | --- | --- | --- |
   * | 202 | a status | a status; the last if `until` holds |
   * | 202 with no body, or one not in JSON | skipped | skipped |
   * | another 2xx | the result | a status; the last if `until` holds |
   * | another 2xx with no body | the result, `null` | skipped, unless `until` holds for `null` |
   * | a redirect to another 2xx | the result | the result; `until` is not asked |
   *
   * - A redirected reply with the same fields as the last status, or before any as the start's
   *   body, counts as not redirected. Dev mode warns of a result that only looks like a status.
   * - A new `Operation-Location`, or a 202's new `Location`, replaces the status URL.
   * - An `Operation-Location` never ends on an empty body.
   * - `parse` gets the result of a redirect too, so let it accept both shapes.
   * - A redirect counts if it changes the path by more than a final slash or its case. Behind an
   *   interceptor that rewrites paths, the first reply counts as redirected only if the path's last
   *   two segments have changed.
   * - A redirect that CORS blocks looks like an outage, which a `deadline` ends. Firefox with XHR
   *   blocks one from a cacheable status to an origin that allows no extra headers; use
   *   `withFetch()`.
   *
   * **Failures**
   *
   * Any failure of the start is final. For the status URL:
   *
   * | It gives | What follows |
   * | --- | --- |
   * | no reply, 408, 425, 429, 502 to 504, or 520 and above | retried with backoff, without end |
   * | a 403 for a rate limit, or a 401 whose token refresh may pass | the same |
   * | 500, another 5xx, or a body that cannot be read | the third in a row fails the job |
   * | any other 4xx | the job fails |
   *
   * Your own `retry.count` or `retry.when`, also from `provideApiPolling`, replaces the rule of
   * three. An interceptor's own error counts towards the three unless its status is that of an
   * outage.
   *
   * **Headers and links**
   *
   * A status request is a GET with the start's headers, context and options, such as `credentials`.
   * It leaves out the start's body and `params`, and the headers `If-*`, `Range`, `Prefer`,
   * `Content-*`, `Digest`, `Repr-Digest`, `Idempotency-Key`, `Repeatability-*` and
   * `X-HTTP-Method-Override`.
   *
   * A link to another origin than the start's fails with kind `'validation'`, and nothing is sent
   * there. Behind an interceptor that adds a base URL, a link is followed as `paginate` follows
   * one. The browser follows a redirect. Across origins it drops `Authorization`, but keeps a
   * header of your own, such as `X-Api-Key`.
   */
  operation<T>(start: PollRequest, options?: PollOptions<T>): Observable<T> {
    const request = toRequest(start, 'POST');
    if (typeof ngDevMode === 'undefined' || ngDevMode) {
      checkCallersClient(this.#injector, request.url);
    }
    const layered = layerPollOptions(this.#defaults, options);
    const settings = pollSettings(layered, true);
    return new Observable((observer) => {
      const job = jobSource(request, layered, this.#http, observer);
      this.#registry.join(define(job, settings, 'values'), observer);
    }) as Observable<T>;
  }

  #follow<T>(
    source: PollSource<T>,
    options: PollOptions<T> | undefined,
    output: PollDefinition['output'],
  ): Observable<unknown> {
    const layered = layerPollOptions(this.#defaults, options);
    let settings = pollSettings(layered);
    let polled = toSource(source, settings.key, this.#http);
    if (typeof ngDevMode === 'undefined' || ngDevMode) {
      const warnings = this.#injector.get(DevWarnings);
      settings = { ...settings, parse: watchingArgument('parse', settings.parse, warnings) };
      if (typeof source === 'function' && source.length > 1) {
        polled = watchingPrevious(polled, warnings);
      }
      if (!polled.url && !layered.retry?.when) {
        polled = withFinalStatusWarning(this.#injector, polled);
      }
    }
    return this.#registry.streamOf(define(polled, settings, output));
  }
}

function define<T>(
  source: Source,
  settings: PollSettings<T>,
  output: PollDefinition['output'],
): PollDefinition {
  const keys = settings.key === undefined ? source.keys : [settings.key];
  return { source, settings: settings as PollSettings<unknown>, keys, output };
}
