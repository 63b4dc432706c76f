import type { Contender } from '../app/contenders';
import type { TablePlan } from '../app/table';
import { atMost, each, Findings, inTurn, median } from '../findings';
import type { Rig, Tab } from '../rig';
import { linear, Sample, sampler } from './reply-sampler';

const ROUNDS = 9;
const [FEW, MANY] = [10_000, 100_000];

/** Whether a list's rows keep their identity from reply to reply, and what matching them costs. */
export async function measureRows(rig: Rig): Promise<Findings> {
  const added = await inTurn((name) => draw(rig, name, { change: 'a row on top' }));
  const dated = await inTurn((name) => draw(rig, name, { change: 'nothing', dates: true }));
  const [, redated] = await draw(rig, 'ngx-cadence', { change: 'one date', dates: true });
  const [few, many] = await shuffleInTurns(rig);
  const [fewMillis, manyMillis] = [few, many].map((all) => median(all.map((it) => it.millis)));
  const growth = manyMillis / fewMillis;

  return {
    rows: [
      {
        name: 'Rows drawn when one is added above 1,000',
        figures: each((name) => added[name][1]),
        target: { text: '1', met: added['ngx-cadence'][1] === 1 },
      },
      {
        name: 'Rows drawn for an equal reply of 1,000 whose `parse` makes Dates',
        figures: each((name) => dated[name][1]),
        target: atMost(0, dated['ngx-cadence'][1]),
      },
      {
        name: 'ms to match 100,000 shuffled rows',
        decimals: 1,
        figures: { 'ngx-cadence': manyMillis },
      },
      {
        name: 'That time, as a multiple of the time for 10,000',
        decimals: 1,
        figures: { 'ngx-cadence': growth },
        target: linear(growth),
      },
    ],
    controls: [
      {
        name: 'Rows drawn for the first reply, in the run with fewest',
        figure: Math.min(...[added, dated].flatMap((it) => Object.values(it)).map(([n]) => n)),
        expected: [1000, 1000],
      },
      {
        // Were all Dates taken for equal, no row would be drawn either.
        name: 'Rows drawn when one Date changes',
        figure: redated,
        expected: [1, 1],
      },
      {
        // Giving up on the match would be fast, and linear too.
        name: 'Share of the shuffled rows that kept their identity',
        figure: Math.min(...[...few, ...many].map(({ kept }) => kept)),
        expected: [1, 1],
      },
    ],
  };
}

function draw(rig: Rig, contender: Contender, plan: TablePlan): Promise<number[]> {
  return rig.inTab(({ scenes }) =>
    scenes.evaluate((it, args) => it.drawTable(...args), [contender, plan] as const),
  );
}

/** The sizes take turns: their ratio would otherwise show how the machine's speed drifts. */
function shuffleInTurns(rig: Rig): Promise<[Sample[], Sample[]]> {
  const shuffler = (tab: Tab, rows: number): Promise<() => Promise<Sample>> =>
    sampler(tab, 'ngx-cadence', { rows }, 'the order', MANY / rows);
  return rig.inTab((first) =>
    rig.inTab(async (second) => {
      const sampleFew = await shuffler(first, FEW);
      const sampleMany = await shuffler(second, MANY);
      const samples: [Sample[], Sample[]] = [[], []];
      for (let round = 0; round < ROUNDS; round++) {
        samples[0].push(await sampleFew());
        samples[1].push(await sampleMany());
      }
      return samples;
    }),
  );
}
