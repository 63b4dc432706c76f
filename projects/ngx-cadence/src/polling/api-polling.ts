import { inject, Injectable, InjectionToken } from '@angular/core';
import { Observable } from 'rxjs';
import { layerOptions } from '../options/layer-options';
import { PollHost } from './loop/poll-host';
import { PollRegistry } from './poll-registry';
import { ApiPollingDefaults, layerPollOptions, PollOptions, pollSettings } from './poll-options';
import type { PollState } from './poll-state';
import { functionSource } from './sources/function-source';
import { HttpSender } from './sources/http-sender';
import { jobSource } from './sources/job-source';
import { checkSource, PollRequest, PollSource, toRequest } from './sources/poll-source';
import { requestSource } from './sources/request-source';

export const API_POLLING_DEFAULTS = /* @__PURE__ */ new InjectionToken<ApiPollingDefaults>(
  'API_POLLING_DEFAULTS',
);

/** A visitor waits for the render, and Angular fails a prerender that takes 30 s. */
const SERVER_DEFAULTS: ApiPollingDefaults = { timeout: 10_000 };

/** Asks an API again on a beat. Its streams are cold, and leave nothing behind. */
@Injectable({ providedIn: 'root' })
export class ApiPolling {
  readonly #defaults: ApiPollingDefaults = layerOptions(
    inject(PollHost).onServer ? SERVER_DEFAULTS : {},
    inject(API_POLLING_DEFAULTS, { optional: true }) ?? {},
  );
  readonly #registry = inject(PollRegistry);
  readonly #http = inject(HttpSender);

  /** Emits each new value. It rides out failures that may pass, and errors on a final one. */
  poll<T>(source: PollSource<T>, options?: PollOptions<T>): Observable<T> {
    return this.#follow(source, options, 'values') as Observable<T>;
  }

  /** Emits the poll's state on each change. It never errors; `refresh` revives `'failed'`. */
  watch<T>(source: PollSource<T>, options?: PollOptions<T>): Observable<PollState<T>> {
    return this.#follow(source, options, 'states') as Observable<PollState<T>>;
  }

  /** Polls now, dropping a request under way. Without a key it refreshes every poll. */
  refresh(key?: string): void {
    this.#registry.refresh(key);
  }

  /** Runs `change` with the key's polls held back, and refreshes them however it ends. */
  mutate<R>(key: string, change: Observable<R>): Observable<R> {
    return new Observable<R>((subscriber) => {
      subscriber.add(this.#registry.hold(key));
      return change.subscribe(subscriber);
    });
  }

  /** Sends `start` once (a POST by default), then emits the status of the job until it ends. */
  operation<T>(start: PollRequest, options?: PollOptions<T>): Observable<T> {
    checkSource(start);
    const settings = pollSettings(layerPollOptions(this.#defaults, options), true);
    const request = toRequest(start, 'POST');
    return new Observable((subscriber) => {
      const polled = jobSource(request, !!settings.until, this.#http, subscriber);
      this.#registry.join(polled, settings, 'values', subscriber);
    }) as Observable<T>;
  }

  #follow<T>(
    source: PollSource<T>,
    options: PollOptions<T> | undefined,
    output: 'values' | 'states',
  ): Observable<unknown> {
    checkSource(source);
    const settings = pollSettings(layerPollOptions(this.#defaults, options));
    const polled =
      typeof source === 'function'
        ? functionSource(source, settings.key)
        : requestSource(toRequest(source), this.#http);
    return new Observable((subscriber) =>
      this.#registry.join(polled, settings, output, subscriber),
    );
  }
}
