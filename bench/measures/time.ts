import type { Contender } from '../app/contenders';
import type { CrowdPlan } from '../app/crowd';
import { againstQueryCore, atMost, each, Each, Findings, inTurn, median } from '../findings';
import { cpuTime, Rig } from '../rig';

const ROUNDS = 3;
const WARM_UP_POLLS = 10_000;
const TIMED_POLLS = 20_000;

// The same polls a second, so that only the number of pollers differs.
const FEW: CrowdPlan = { pollers: 1000, interval: 25 };
const MANY: CrowdPlan = { pollers: 10_000, interval: 250 };

interface Sample {
  readonly micros: number;
  readonly valuesPerPoll: number;
}

/** The main thread's CPU time for one poll, with the browser's own timers. */
export async function measureTime(rig: Rig): Promise<Findings> {
  const rounds: Each<{ few: Sample; many: Sample }>[] = [];
  for (let round = 0; round < ROUNDS; round++) {
    rounds.push(
      await inTurn(async (name) => ({
        few: await sample(rig, name, FEW),
        many: await sample(rig, name, MANY),
      })),
    );
  }
  const few = each((name) => median(rounds.map((round) => round[name].few.micros)));
  const many = each((name) => median(rounds.map((round) => round[name].many.micros)));
  const growth = each((name) => many[name] / few[name]);
  const burning = await sample(rig, 'interval + switchMap', { ...MANY, burn: 5 });

  return {
    rows: [
      {
        name: 'Main-thread µs for a poll of a function, at 10,000 pollers',
        decimals: 1,
        ...againstQueryCore(many, 0.75, 0.5),
      },
      {
        name: 'That time, as a multiple of the time at 1,000 pollers',
        decimals: 2,
        figures: growth,
        target: atMost(1.5, growth['ngx-cadence']),
      },
    ],
    controls: [
      {
        // A contender that dropped values would pass for a fast one.
        name: 'Values delivered for each timed poll, in the run with fewest',
        figure: Math.min(
          ...rounds
            .flatMap((round) => Object.values(round))
            .flatMap((it) => [it.few.valuesPerPoll, it.many.valuesPerPoll]),
        ),
        expected: [0.99, 1.01],
      },
      {
        // It spins by the wall clock, of which a loaded machine gives it only a part.
        name: 'µs added by a subscriber that spins for 50 µs a poll',
        figure: burning.micros - many['interval + switchMap'],
        expected: [5, 75],
      },
    ],
  };
}

/** The same through `HttpClient`, without the network. */
export async function measureHttpTime(rig: Rig): Promise<Findings> {
  const rounds: Each<Sample>[] = [];
  for (let round = 0; round < ROUNDS; round++) {
    rounds.push(await inTurn((name) => sample(rig, name, { ...MANY, overHttp: true })));
  }
  const micros = each((name) => median(rounds.map((round) => round[name].micros)));
  return {
    rows: [
      {
        name: 'Main-thread µs for a poll of a URL, at 10,000 pollers',
        decimals: 1,
        ...againstQueryCore(micros, 0.9, 0.7),
      },
    ],
    controls: [
      {
        name: 'Values delivered for each timed poll of a URL, in the run with fewest',
        figure: Math.min(
          ...rounds.flatMap((round) => Object.values(round)).map((it) => it.valuesPerPoll),
        ),
        expected: [0.99, 1.01],
      },
    ],
  };
}

function sample(rig: Rig, contender: Contender, plan: CrowdPlan): Promise<Sample> {
  return rig.inTab(async (tab) => {
    const crowd = await tab.scenes.evaluateHandle((it, args) => it.createCrowd(...args), [
      contender,
      plan,
    ] as const);
    await crowd.evaluate((it) => it.start());
    await crowd.evaluate((it, polls) => it.run(polls), WARM_UP_POLLS);
    const [millis, { polls, values }] = await cpuTime(tab, () =>
      crowd.evaluate((it, count) => it.run(count), TIMED_POLLS),
    );
    return { micros: (millis * 1000) / polls, valuesPerPoll: values / polls };
  });
}
