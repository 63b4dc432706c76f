import { HttpClient } from '@angular/common/http';
import { Injector } from '@angular/core';
import { QueryClient, QueryObserver } from '@tanstack/query-core';
import { ApiPolling, PollOptions } from 'ngx-cadence';
import polling from 'rx-polling';
import {
  catchError,
  defer,
  EMPTY,
  interval as every,
  lastValueFrom,
  Observable,
  startWith,
  switchMap,
} from 'rxjs';

export type Contender = 'ngx-cadence' | 'query-core' | 'rx-polling' | 'interval + switchMap';

/** One poller, as every contender gets it. */
export interface Job<T> {
  readonly key: string;
  /** A URL for `HttpClient`, or a function that makes one attempt. */
  readonly source: string | (() => Promise<T>);
  readonly interval: number;
  readonly onValue: (value: T) => void;
  /** Converts each reply of a function. */
  readonly parse?: (body: T) => T;
  /** For ngx-cadence alone. */
  readonly options?: Pick<PollOptions<T>, 'acrossTabs' | 'retry'>;
}

export type StartPoller = <T>(job: Job<T>) => void;

/** Sets a contender up for one app. Its pollers run until the page closes. */
export const contenders: Record<Contender, (injector: Injector) => StartPoller> = {
  'ngx-cadence': (injector) => {
    const service = injector.get(ApiPolling);
    return <T>({ key, source, interval, onValue, parse, options }: Job<T>) => {
      const parsing = parse && { parse: (body: unknown) => parse(body as T) };
      service.poll(source, { key, interval, ...parsing, ...options }).subscribe(onValue);
    };
  },

  'query-core': (injector) => {
    const http = injector.get(HttpClient);
    const client = new QueryClient();
    client.mount();
    return <T>({ key, source, interval, onValue, parse }: Job<T>) =>
      new QueryObserver<T>(client, {
        queryKey: [key],
        queryFn:
          typeof source === 'string'
            ? () => lastValueFrom(http.get<T>(source))
            : parsed(source, parse),
        refetchInterval: interval,
        // Its adapters work this out for a component that reads only `data`.
        notifyOnChangeProps: ['data'],
      }).subscribe(({ data }) => data !== undefined && onValue(data));
  },

  'rx-polling': (injector) => {
    const http = injector.get(HttpClient);
    return (job) => polling(request(job, http), { interval: job.interval }).subscribe(job.onValue);
  },

  'interval + switchMap': (injector) => {
    const http = injector.get(HttpClient);
    return (job) => {
      // Without this the recipe would end at its first failure, and so send the fewest requests.
      const attempt = request(job, http).pipe(catchError(() => EMPTY));
      every(job.interval)
        .pipe(
          startWith(0),
          switchMap(() => attempt),
        )
        .subscribe(job.onValue);
    };
  },
};

function request<T>({ source, parse }: Job<T>, http: HttpClient): Observable<T> {
  return typeof source === 'string' ? http.get<T>(source) : defer(parsed(source, parse));
}

function parsed<T>(source: () => Promise<T>, parse: Job<T>['parse']): () => Promise<T> {
  return parse ? () => source().then(parse) : source;
}
