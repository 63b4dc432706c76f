import { HttpBackend, HttpHeaders, HttpResponse } from '@angular/common/http';
import { defer } from 'rxjs';
import { Contender, contenders } from './contenders';
import { createApp } from './create-app';
import { FakeClock } from './fake-clock';
import { timed } from './timed';

/** What an ordinary API sends with a reply. */
const HEADERS = {
  'cache-control': 'no-store',
  'content-length': '32',
  'content-type': 'application/json; charset=utf-8',
  date: 'Thu, 01 Jan 2026 00:00:00 GMT',
  etag: 'W/"20-1a2b3c4d"',
};

export interface CrowdPlan {
  readonly pollers: number;
  readonly interval: number;
  /** Polls URLs through `HttpClient`, whose backend is then the source function. */
  readonly overHttp?: boolean;
  readonly fakeClock?: boolean;
  /** For controls: the subscriber keeps every value, or burns this many ms on each 100th. */
  readonly leak?: boolean;
  readonly burn?: number;
}

export interface Tally {
  readonly polls: number;
  readonly values: number;
}

/** Many pollers in one app, each with a key of its own and a small reply that always changes. */
export interface Crowd {
  start(): void;
  /** Runs until so many more polls have been made, and tells what happened meanwhile. */
  run(polls: number): Promise<Tally>;
}

export async function createCrowd(contender: Contender, plan: CrowdPlan): Promise<Crowd> {
  const { pollers, interval, overHttp, leak, burn } = plan;
  const kept: unknown[] = [];
  let polls = 0;
  let values = 0;
  let goal: { readonly polls: number; readonly reach: () => void } | undefined;

  function source(): Promise<object> {
    if (++polls === goal?.polls) {
      goal.reach();
    }
    return Promise.resolve({ status: 'open', version: polls });
  }

  function onValue(value: object): void {
    values++;
    if (leak) {
      kept.push(value);
    }
    if (burn && values % 100 === 0) {
      const end = performance.now() + burn;
      while (performance.now() < end);
    }
  }

  const { origin } = location;
  const backend: HttpBackend = {
    handle: ({ url }) =>
      defer(async () => {
        const body = await source();
        // A real backend has read the headers by now, whether or not anyone looks at them.
        const headers = new HttpHeaders(HEADERS);
        headers.keys();
        return new HttpResponse({ body, headers, url: origin + url, redirected: false });
      }),
  };
  const app = await createApp({ provide: HttpBackend, useValue: backend });
  const start = contenders[contender](app.injector);
  const clock = plan.fakeClock ? new FakeClock() : undefined;

  return {
    start(): void {
      for (let index = 0; index < pollers; index++) {
        const key = `/api/items/${index}`;
        start({ key, source: overHttp ? key : source, interval, onValue });
      }
    },
    async run(count: number): Promise<Tally> {
      const before: Tally = { polls, values };
      await timed(
        () =>
          clock?.advance((count / pollers) * interval) ??
          new Promise<void>((reach) => (goal = { polls: polls + count, reach })),
      );
      return { polls: polls - before.polls, values: values - before.values };
    },
  };
}
