import { HttpErrorResponse } from '@angular/common/http';
import { Contender, contenders, Job } from './contenders';
import { createApp } from './create-app';
import { FakeClock } from './fake-clock';

const INTERVAL = 5000;
const LATENCY = 50;
/** Every client has had two good replies by now, and asks again within the next second. */
const OUTAGE_START = 2 * INTERVAL;

export interface OutagePlan {
  readonly clients: number;
  /** The outage's length in seconds for the first client and the last; the rest lie between. */
  readonly lasts: readonly [number, number];
  /** The seconds to simulate from the start of the outage. */
  readonly seconds: number;
  readonly options?: Job<unknown>['options'];
}

export interface OutageLog {
  /** The requests of all clients in each second from the start of the outage. */
  readonly perSecond: number[];
  /** The seconds from the end of the outage to a new value, for each client that got one. */
  readonly recoveries: number[];
}

/** Runs clients on a fake clock against a server that answers 503 for a while. */
export async function simulateOutage(contender: Contender, plan: OutagePlan): Promise<OutageLog> {
  const start = contenders[contender]((await createApp()).injector);
  const clock = new FakeClock();
  const unavailable = new HttpErrorResponse({ status: 503 });
  const log: OutageLog = { perSecond: new Array<number>(plan.seconds).fill(0), recoveries: [] };
  const [shortest, longest] = plan.lasts;

  function startClient(index: number): void {
    const end = OUTAGE_START + 1000 * (shortest + ((longest - shortest) * index) / plan.clients);
    let recovered = false;
    start<number>({
      key: `client ${index}`,
      interval: INTERVAL,
      options: plan.options,
      source: () => {
        const sentAt = clock.now;
        if (sentAt >= OUTAGE_START) {
          log.perSecond[Math.floor((sentAt - OUTAGE_START) / 1000)]++;
        }
        const isDown = sentAt >= OUTAGE_START && sentAt < end;
        return new Promise<number>((resolve, reject) =>
          setTimeout(() => (isDown ? reject(unavailable) : resolve(sentAt)), LATENCY),
        );
      },
      onValue: (sentAt) => {
        if (sentAt >= end && !recovered) {
          recovered = true;
          log.recoveries.push((clock.now - end) / 1000);
        }
      },
    });
  }

  for (let index = 0; index < plan.clients; index++) {
    setTimeout(() => startClient(index), Math.random() * (1000 - 3 * LATENCY));
  }
  await clock.advance(OUTAGE_START + plan.seconds * 1000 - 1);
  return log;
}
