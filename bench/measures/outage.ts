import type { Contender } from '../app/contenders';
import type { OutageLog, OutagePlan } from '../app/outage';
import { againstQueryCore, atMost, each, Findings, inTurn, median, sum } from '../findings';
import { plotOutage } from '../plot';
import type { Rig } from '../rig';

const CLIENTS = 10_000;
const OUTAGE = 300;
const HERD: OutagePlan = { clients: CLIENTS, lasts: [OUTAGE, OUTAGE], seconds: OUTAGE + 60 };
/** A single length would favour whichever contender happens to retry just after it. */
const STAGGERED: OutagePlan = { clients: 500, lasts: [OUTAGE - 60, OUTAGE + 60], seconds: 520 };
/** The commonest outage. */
const DEPLOY: OutagePlan = { clients: 500, lasts: [20, 40], seconds: 80 };

/** The load on a server that is down for five minutes. */
export async function measureOutage(rig: Rig): Promise<Findings> {
  const logs = await inTurn((contender) => simulate(rig, contender, HERD));
  const few = { ...HERD, clients: 100 };
  const lockstep = await simulate(rig, 'ngx-cadence', {
    ...few,
    options: { retry: { jitter: false } },
  });
  const requests = each((name) => sum(logs[name].perSecond.slice(0, OUTAGE)) / CLIENTS);
  const busiest = each((name) => busiestSecond(logs[name]));

  return {
    rows: [
      {
        name: 'Requests from a client in a 5-minute outage',
        decimals: 1,
        ...againstQueryCore(requests),
        target: atMost(23, requests['ngx-cadence'], 1),
      },
      {
        name: 'Requests from 10,000 clients in the busiest second after its first minute',
        ...againstQueryCore(busiest),
        target: atMost(900, busiest['ngx-cadence']),
      },
    ],
    controls: [
      {
        name: 'Clients that fail in the first second, for the contender with fewest',
        figure: Math.min(...Object.values(logs).map(({ perSecond }) => perSecond[0])),
        expected: [CLIENTS, Infinity],
      },
      {
        name: "The recipe's requests in the outage: one each 5 s",
        figure: requests['interval + switchMap'],
        expected: [60, 60],
      },
      {
        name: "query-core's requests in the outage: it retries, so four in each 12 s",
        figure: requests['query-core'],
        expected: [95, 105],
      },
      {
        name: "rx-polling's requests in the outage: at 0, 1, 3, 7 … 255 s, also on RxJS 7",
        figure: requests['rx-polling'],
        expected: [9, 9],
      },
      {
        // So it is the jitter that spreads them, and not the way that the scene starts them.
        name: 'Share of our clients in the busiest second with `jitter: false`',
        figure: busiestSecond(lockstep) / few.clients,
        expected: [0.5, 1],
      },
    ],
    plot: plotOutage(
      each((name) => logs[name].perSecond),
      OUTAGE,
      CLIENTS,
    ),
  };
}

/** What backoff costs: how long a client goes without data that is there to be had. */
export async function measureRecovery(rig: Rig): Promise<Findings> {
  const waits = await inTurn(async (name) => (await simulate(rig, name, STAGGERED)).recoveries);
  const medians = each((name) => median(waits[name]));
  const longest = each((name) => Math.max(...waits[name]));
  const deploys = await inTurn(async (name) => (await simulate(rig, name, DEPLOY)).recoveries);
  const afterDeploy = each((name) => median(deploys[name]));
  return {
    rows: [
      {
        name: 'Seconds to fresh data after an outage of about 30 s, median',
        decimals: 1,
        ...againstQueryCore(afterDeploy),
        target: atMost(5, afterDeploy['ngx-cadence'], 1),
      },
      {
        name: 'Seconds to fresh data after an outage of about 5 minutes, median',
        decimals: 1,
        ...againstQueryCore(medians),
        target: atMost(11.1, medians['ngx-cadence'], 1),
      },
      {
        name: 'Seconds to fresh data after an outage of about 5 minutes, longest',
        decimals: 1,
        ...againstQueryCore(longest),
        target: atMost(29.1, longest['ngx-cadence'], 1),
      },
    ],
    controls: [
      {
        name: 'Clients that recover, for the contender with fewest',
        figure: Math.min(...Object.values(waits).map(({ length }) => length)),
        expected: [STAGGERED.clients, STAGGERED.clients],
      },
      {
        name: 'The same after the short outage',
        figure: Math.min(...Object.values(deploys).map(({ length }) => length)),
        expected: [DEPLOY.clients, DEPLOY.clients],
      },
      {
        name: "The recipe's longest wait: one interval and one reply",
        figure: longest['interval + switchMap'],
        expected: [4.9, 5.1],
      },
    ],
  };
}

function simulate(rig: Rig, contender: Contender, plan: OutagePlan): Promise<OutageLog> {
  return rig.inTab(({ scenes }) =>
    scenes.evaluate((it, args) => it.simulateOutage(...args), [contender, plan] as const),
  );
}

function busiestSecond({ perSecond }: OutageLog): number {
  return Math.max(...perSecond.slice(60, OUTAGE));
}
