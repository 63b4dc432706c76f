import type { Contender } from '../app/contenders';
import type { FleetLog, FleetPlan } from '../app/fleet';
import { againstQueryCore, atMost, each, Findings, inTurn, median, sum } from '../findings';
import type { Rig } from '../rig';

const OUTAGE = 300;
const DASHBOARDS = { polls: 10, interval: 5000, lasts: OUTAGE };
const SLOW: FleetPlan = { apps: 50, polls: 1, interval: 60_000, lasts: 3600, staysDown: true };

/** Only ours draws random numbers. The others give the same figures for a smaller fleet. */
const APPS = each((name) => (name === 'ngx-cadence' ? 1000 : 50));

/** How soon dashboards are fresh after an outage, and what that costs their server. */
export async function measureFleet(rig: Rig): Promise<Findings> {
  const logs = await inTurn((name) => simulate(rig, name, { ...DASHBOARDS, apps: APPS[name] }));
  const waits = each((name) => median(logs[name].recoveries));
  const peaks = each(
    (name) => Math.max(...logs[name].perSecond.slice(OUTAGE)) / logs[name].rates.healthy,
  );
  const requests = each((name) => sum(logs[name].perSecond.slice(0, OUTAGE)) / APPS[name]);
  // rx-polling has no cap: it ends with an error after nine retries.
  const capped = {
    'ngx-cadence': await cappedMultiple(rig, 'ngx-cadence'),
    'query-core': await cappedMultiple(rig, 'query-core'),
    'interval + switchMap': await cappedMultiple(rig, 'interval + switchMap'),
  };

  return {
    rows: [
      {
        name: "Seconds from a 5-minute outage's end until a dashboard's 10 polls are fresh, median",
        decimals: 1,
        ...againstQueryCore(waits),
        target: atMost(3.9, waits['ngx-cadence'], 1),
      },
      {
        name: 'The busiest second as a fleet of them recovers, as a multiple of the healthy rate',
        decimals: 2,
        ...againstQueryCore(peaks),
        target: atMost(1.5, peaks['ngx-cadence']),
      },
      {
        name: 'Requests from such a dashboard during the outage',
        ...againstQueryCore(requests),
        // Each of its polls may send as many as a lone one.
        target: atMost(23 * DASHBOARDS.polls, requests['ngx-cadence']),
      },
      {
        name: 'Requests in a long outage at an interval of a minute, as a multiple of those in health',
        decimals: 2,
        ...againstQueryCore(capped),
        target: atMost(1, capped['ngx-cadence']),
      },
    ],
    controls: [
      {
        // One that never recovered would be missing from the median, and so improve it.
        name: 'Share of the dashboards that recover, for the contender with fewest',
        figure: Math.min(...Object.values(each((it) => logs[it].recoveries.length / APPS[it]))),
        expected: [1, 1],
      },
      {
        name: "The recipe's busiest second: it keeps its healthy rate",
        figure: peaks['interval + switchMap'],
        expected: [0.99, 1.01],
      },
      {
        name: "The recipe's multiple in a long outage, for the same reason",
        figure: capped['interval + switchMap'],
        expected: [0.99, 1.01],
      },
      {
        // One that had given up would pass for a polite one.
        name: 'Our multiple in a long outage: it still asks',
        figure: capped['ngx-cadence'],
        expected: [0.1, Infinity],
      },
    ],
  };
}

async function cappedMultiple(rig: Rig, contender: Contender): Promise<number> {
  const { rates } = await simulate(rig, contender, SLOW);
  return rates.capped / rates.healthy;
}

function simulate(rig: Rig, contender: Contender, plan: FleetPlan): Promise<FleetLog> {
  return rig.inTab(({ scenes }) =>
    scenes.evaluate((it, args) => it.simulateFleet(...args), [contender, plan] as const),
  );
}
