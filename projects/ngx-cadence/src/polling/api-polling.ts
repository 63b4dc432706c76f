import { inject, Injectable, InjectionToken, Injector } from '@angular/core';
import { Observable } from 'rxjs';
import { DevWarnings } from '../http/dev-warnings';
import { checkFunction } from '../options/check-option';
import { layerOptions } from '../options/layer-options';
import { watchingArgument, watchingPrevious } from './warnings/in-place-changes';
import { PollHost } from './loop/poll-host';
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
import { PollStream } from './registry/poll-stream';
import type { Source } from './loop/source';
import type { PollDefinition } from './loop/poll-definition';

export const API_POLLING_DEFAULTS = /* @__PURE__ */ new InjectionToken<ApiPollingDefaults>(
  'API_POLLING_DEFAULTS',
);

/** A visitor waits for the render, and Angular fails a prerender that takes 30 s. */
const SERVER_DEFAULTS: ApiPollingDefaults = { timeout: 10_000 };

/** Polls an API. Its streams are cold, and leave no timer or request behind. */
@Injectable({ providedIn: 'root' })
export class ApiPolling {
  readonly #defaults: ApiPollingDefaults = layerOptions(
    inject(PollHost).onServer ? SERVER_DEFAULTS : {},
    inject(API_POLLING_DEFAULTS, { optional: true }) ?? {},
  );
  readonly #registry = inject(PollRegistry);
  readonly #http = inject(HttpSender);
  readonly #injector = inject(Injector);

  /** Emits each new value. It rides out failures that may pass, and errors on a final one. */
  poll<T>(source: PollSource<T>, options?: PollOptions<T>): Observable<T> {
    return this.#follow(source, options, 'values') as Observable<T>;
  }

  /** Emits the poll's state on each change. It never errors; `refresh` revives `'failed'`. */
  watch<T>(source: PollSource<T>, options?: PollOptions<T>): Observable<PollState<T>> {
    return this.#follow(source, options, 'states') as Observable<PollState<T>>;
  }

  /**
   * Polls now; without keys, every poll does. It resolves when the reply has been delivered, has
   * failed or has lost its subscribers, and never rejects.
   */
  refresh(keys?: PollKeys): Promise<void> {
    if (typeof ngDevMode === 'undefined' || ngDevMode) {
      warnOfMissedPoll(keys, this.#registry.loops.under(undefined), this.#injector);
    }
    return this.#registry.refresh(keys);
  }

  /**
   * Runs `change` with these polls paused, and refreshes them however it ends. `optimistic`
   * returns a changed copy of their body, which shows until `change` fails or that reply comes.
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

  /** For a change of user: these polls, or all, forget everything and load again, in every tab. */
  reset(keys?: PollKeys): void {
    if (typeof ngDevMode === 'undefined' || ngDevMode) {
      warnOfMissedPoll(keys, this.#registry.loops.under(undefined), this.#injector);
    }
    this.#registry.resets.reset(keys);
  }

  /** Sends `start` once (a POST by default), then emits the status of the job until it ends. */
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
    return new PollStream(define(polled, settings, output), this.#registry);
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
