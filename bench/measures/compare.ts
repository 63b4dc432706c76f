import { againstQueryCore, Findings, median, Row, sum } from '../findings';
import type { Rig } from '../rig';
import { linear, Sample, sampler } from './reply-sampler';

const ROUNDS = 9;
/** Each sample compares this many MB, in small replies or in large ones. */
const SAMPLE_MB = 10;
const CHANGES = ['nothing', 'one row', 'every row'] as const;

type Change = (typeof CHANGES)[number];
type Samples = Record<'ngx-cadence' | 'query-core', Sample[]>;

/** The time to compare a large reply with the last one. The other two contenders do not compare. */
export async function measureCompare(rig: Rig): Promise<Findings> {
  const rows: Row[] = [];
  const growth = { 'ngx-cadence': 0, 'query-core': 0 };
  const emitted: Record<'equal' | 'changed', number[]> = { equal: [], changed: [] };

  for (const change of CHANGES) {
    const [small, large] = await sampleInTurns(rig, change);
    rows.push(toRow(1, change, small), toRow(10, change, large));
    for (const name of ['ngx-cadence', 'query-core'] as const) {
      growth[name] = Math.max(growth[name], millis(large[name]) / millis(small[name]));
      const shares = [...small[name], ...large[name]].map((it) => it.emitted);
      emitted[change === 'nothing' ? 'equal' : 'changed'].push(...shares);
    }
  }

  const floor = await rig.inTab(async (tab) =>
    (await sampler(tab, 'interval + switchMap', { bytes: 10e6 }, 'nothing', 1))(),
  );
  return {
    rows: [
      ...rows,
      {
        name: 'Time for 10 MB as a multiple of that for 1 MB, in the worst of the three',
        decimals: 1,
        figures: growth,
        target: linear(growth['ngx-cadence']),
      },
    ],
    controls: [
      // A contender that skipped the comparison would be fast, and would fail one of these two.
      { name: 'Equal replies that were emitted', figure: sum(emitted.equal), expected: [0, 0] },
      {
        name: 'Share of the changed replies that were emitted',
        figure: Math.min(...emitted.changed),
        expected: [1, 1],
      },
      {
        // So the time is that of comparing, and not of the scene around it.
        name: "The recipe's time for 10 MB, which it does not compare, as a share of ours",
        figure: floor.millis / (rows[1].figures['ngx-cadence'] ?? NaN),
        expected: [0, 0.25],
      },
    ],
  };
}

function toRow(megabytes: number, change: Change, samples: Samples): Row {
  const figures = {
    'ngx-cadence': millis(samples['ngx-cadence']),
    'query-core': millis(samples['query-core']),
  };
  return {
    name: `ms to compare a ${megabytes} MB reply in which ${change} changed`,
    decimals: 1,
    ...againstQueryCore(figures, change === 'nothing' ? 0.5 : 0.7),
  };
}

function millis(samples: readonly Sample[]): number {
  return median(samples.map((it) => it.millis));
}

/** Both sizes take turns too: their ratio would otherwise show how the machine's speed drifts. */
function sampleInTurns(rig: Rig, change: Change): Promise<[Samples, Samples]> {
  return withRound(rig, 1, change, (smallRound, small) =>
    withRound(rig, 10, change, async (largeRound, large) => {
      for (let round = 0; round < ROUNDS; round++) {
        await smallRound();
        await largeRound();
      }
      return [small, large];
    }),
  );
}

/** Opens a tab for each contender. Each call of `round` adds one sample of each to `samples`. */
function withRound<R>(
  rig: Rig,
  megabytes: number,
  change: Change,
  use: (round: () => Promise<void>, samples: Samples) => Promise<R>,
): Promise<R> {
  return rig.inTab((first) =>
    rig.inTab(async (second) => {
      const [size, count] = [{ bytes: megabytes * 1e6 }, SAMPLE_MB / megabytes];
      const ours = await sampler(first, 'ngx-cadence', size, change, count);
      const theirs = await sampler(second, 'query-core', size, change, count);
      const samples: Samples = { 'ngx-cadence': [], 'query-core': [] };
      const round = async (): Promise<void> => {
        samples['ngx-cadence'].push(await ours());
        samples['query-core'].push(await theirs());
      };
      return use(round, samples);
    }),
  );
}
