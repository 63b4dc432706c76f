import { HttpBackend, HttpErrorResponse, HttpResponse } from '@angular/common/http';
import { Observable } from 'rxjs';
import { Contender, contenders, StartPoller } from './contenders';
import { createApp } from './create-app';
import { FakeClock } from './fake-clock';

const LATENCY = 50;
/** By then any backoff that has a cap is at it. */
const CAPPED_AFTER = 300_000;
/** The seconds to watch after the outage: at least the first, and the second at most. */
const AFTERMATH = [40, 600] as const;

export interface FleetPlan {
  readonly apps: number;
  /** How many URLs of one origin each app polls. */
  readonly polls: number;
  readonly interval: number;
  /** The outage's length in seconds. */
  readonly lasts: number;
  /** Ends the run with the outage. */
  readonly staysDown?: boolean;
}

export interface FleetLog {
  /** The requests of all apps in each second from the start of the outage. */
  readonly perSecond: number[];
  /** Their requests a second before the outage, and after its first five minutes. */
  readonly rates: Record<'healthy' | 'capped', number>;
  /** The seconds from the outage's end until its last poll is fresh, for each app that got there. */
  readonly recoveries: number[];
}

/** The times of one poll's requests, in each stretch whose rate is wanted. */
type Requests = Record<keyof FleetLog['rates'], number[]>;

/**
 * Runs apps on a fake clock against a server that answers 503 for a while. Each has an injector of
 * its own, so that it learns nothing from the others.
 */
export async function simulateFleet(contender: Contender, plan: FleetPlan): Promise<FleetLog> {
  const { apps, polls, interval } = plan;
  const down = 3 * interval;
  const up = down + plan.lasts * 1000;
  const perSecond = new Array<number>(plan.lasts + AFTERMATH[1] + 1).fill(0);
  const recoveries: number[] = [];
  const requests = new Map<string, Requests>();

  const backend: HttpBackend = {
    handle: ({ url }) =>
      new Observable((subscriber) => {
        const sentAt = clock.now;
        const isDown = sentAt >= down && sentAt < up;
        if (sentAt < down) {
          requests.get(url)?.healthy.push(sentAt);
        } else {
          perSecond[Math.floor((sentAt - down) / 1000)]++;
        }
        if (isDown && sentAt >= down + CAPPED_AFTER) {
          requests.get(url)?.capped.push(sentAt);
        }
        const timer = setTimeout(() => {
          if (isDown) {
            subscriber.error(new HttpErrorResponse({ status: 503, url }));
          } else {
            subscriber.next(new HttpResponse({ body: sentAt, url }));
            subscriber.complete();
          }
        }, LATENCY);
        return (): void => clearTimeout(timer);
      }),
  };

  function open(start: StartPoller, app: number): void {
    const stale = new Set<string>();
    for (let poll = 0; poll < polls; poll++) {
      const url = `/api/users/${app}/widgets/${poll}`;
      stale.add(url);
      requests.set(url, { healthy: [], capped: [] });
      start<number>({
        key: url,
        source: url,
        interval,
        onValue: (sentAt) => {
          if (sentAt >= up && stale.delete(url) && !stale.size) {
            recoveries.push((clock.now - up) / 1000);
          }
        },
      });
    }
  }

  const starts: StartPoller[] = [];
  while (starts.length < apps) {
    const { injector } = await createApp({ provide: HttpBackend, useValue: backend });
    starts.push(contenders[contender](injector));
  }
  const clock = new FakeClock();
  // Evenly over one interval, so that the healthy load is level.
  starts.forEach((start, app) => setTimeout(() => open(start, app), (interval * app) / apps));
  await clock.advance(up);
  for (let second = 0; !plan.staysDown && second < AFTERMATH[1]; second++) {
    if (second < AFTERMATH[0] || recoveries.length < apps) {
      await clock.advance(1000);
    }
  }

  const total = (stretch: keyof Requests): number =>
    [...requests.values()].reduce((sum, times) => sum + rate(times[stretch]), 0);
  return { perSecond, recoveries, rates: { healthy: total('healthy'), capped: total('capped') } };
}

/** Requests a second, from their gaps: a count would depend on where the stretch is cut. */
function rate(times: readonly number[]): number {
  return times.length < 2 ? 0 : ((times.length - 1) * 1000) / (times[times.length - 1] - times[0]);
}
