import type { HeapCase } from '../app/growth';
import type { GrowthCase } from '../app/growth-cases';
import { Control, Findings, median, Row } from '../findings';
import { cpuTime, liveHeap, Rig } from '../rig';

type Sizes = readonly [few: number, many: number];

const USUAL: Sizes = [300, 3000];
const MOST_ROUNDS = 5;
/** A case starts no further round after this many ms, so that a slow one cannot hold up the run. */
const PATIENCE = 2000;
/** Linear work may take this many times its share, since the CPU's caches and the collector add some. */
const TIME_MARGIN = 1.5;
const MOST_HEAP_GROWTH = 1.1;

/** In each text, # stands for the larger size. */
const TIME_ROWS: readonly [GrowthCase, string, Sizes][] = [
  ['subscribers', '# subscribers of one poll to join and leave', [500, 5000]],
  ['subscribers with one push', '# such subscribers that name one `push`', USUAL],
  ['subscribers with a push each', '# such subscribers with a `push` each', [30, 300]],
  ['objects named twice', 'comparing # objects, each named twice by the one above', [11, 22]],
  ['keepFor', 'leaving # polls with `keepFor`', USUAL],
  ['keepFor after a 429', 'leaving # such polls that the server has asked to wait', USUAL],
  ['refresh', 'a `refresh` by key of each of # polls', USUAL],
  ['mutate', 'a `mutate` by key of each of # polls', USUAL],
  ['reset', 'a `reset` by key of each of # polls', USUAL],
  ['recovery', '# polls to recover together', USUAL],
  ['waiting refreshes', '# refreshes that wait for one reply', USUAL],
  ['mutations of one poll', '# mutations of one poll at once', USUAL],
  ['injectPoll', '# `injectPoll`s to start, load and end', USUAL],
  ['injectPolls', '`injectPolls` to watch # polls start, load and end', USUAL],
];

const HEAP_ROWS: readonly [HeapCase, string, Sizes][] = [
  ['equal replies', '# large replies that are equal', [1, 3]],
  ['ended polls', '# polls of different paths have ended', [3000, 30_000]],
  ['reconnections', '`push` has connected # times', [3000, 30_000]],
];

interface Growth {
  /** The figure for the larger size, as a multiple of that for the smaller. */
  readonly ratio: number;
  /** The share of the work that was seen to be done, in each sample. */
  readonly done: readonly number[];
}

/** Whether time grows in line with what an app holds, and whether memory stays flat. */
export async function measureGrowth(rig: Rig): Promise<Findings> {
  const rows: Row[] = [];
  const controls: Control[] = [];

  function add(name: string, { ratio, done }: Growth, shape: string, limit: number): void {
    const target = { text: `${shape}: ≤ ${limit}`, met: ratio <= limit };
    rows.push({ name, decimals: 2, figures: { 'ngx-cadence': ratio }, target });
    // Work that was skipped would pass for linear.
    const figure = done.find((share) => share !== 1) ?? 1;
    controls.push({ name: `Share of the work done: ${name}`, figure, expected: [1, 1] });
  }

  for (const [name, text, sizes] of TIME_ROWS) {
    const limit = (TIME_MARGIN * sizes[1]) / sizes[0];
    add(rowName(`Time for ${text}`, sizes), await timeGrowth(rig, name, sizes), 'linear', limit);
  }
  for (const [name, text, sizes] of HEAP_ROWS) {
    const growth = await heapGrowth(rig, name, sizes, false);
    add(rowName(`Heap after ${text}`, sizes), growth, 'flat', MOST_HEAP_GROWTH);
  }

  controls.push(
    {
      name: 'Time for ten times as much linear work, as a multiple',
      figure: (await timeGrowth(rig, 'control: linear', USUAL)).ratio,
      expected: [5, 10 * TIME_MARGIN],
    },
    {
      name: 'Time for quadratic work of ten times the size, as a multiple',
      figure: (await timeGrowth(rig, 'control: quadratic', USUAL)).ratio,
      expected: [30, Infinity],
    },
    {
      name: 'Heap after ten times the connections, as a multiple, if the app keeps an object from each',
      figure: (await heapGrowth(rig, 'reconnections', [3000, 30_000], true)).ratio,
      expected: [MOST_HEAP_GROWTH, Infinity],
    },
  );
  return { rows, controls };
}

function rowName(text: string, sizes: Sizes): string {
  const [few, many] = sizes.map((size) => size.toLocaleString('en'));
  return `${text.replace('#', many)}, as a multiple of that for ${few}`;
}

/** The small size runs in several apps at once, so that both samples hold as much in memory. */
function timeGrowth(rig: Rig, name: GrowthCase, [few, many]: Sizes): Promise<Growth> {
  return rig.inTab(async (tab) => {
    const scene = await tab.scenes.evaluateHandle((it) => it.createTimeGrowth());
    const done: number[] = [];

    async function millisPerApp(size: number): Promise<number> {
      const apps = many / size;
      await scene.evaluate((it, args) => it.prepare(...args), [name, size, apps] as const);
      // Otherwise the last sample's garbage would be collected on this one's time.
      await liveHeap(tab);
      const [millis, share] = await cpuTime(tab, () => scene.evaluate((it) => it.run()));
      done.push(share);
      return millis / apps;
    }

    // The first sample only warms the code up.
    await millisPerApp(few);
    const ratios: number[] = [];
    const start = Date.now();
    do {
      const fewMillis = await millisPerApp(few);
      ratios.push((await millisPerApp(many)) / fewMillis);
    } while (ratios.length < MOST_ROUNDS && Date.now() - start < PATIENCE);
    return { ratio: median(ratios), done };
  });
}

function heapGrowth(rig: Rig, name: HeapCase, sizes: Sizes, leaks: boolean): Promise<Growth> {
  return rig.inTab(async (tab) => {
    const scene = await tab.scenes.evaluateHandle((it, args) => it.createHeapGrowth(...args), [
      name,
      leaks,
    ] as const);
    const heaps: number[] = [];
    const done: number[] = [];
    for (const size of sizes) {
      done.push((await scene.evaluate((it, total) => it.repeatUntil(total), size)) / size);
      heaps.push(await liveHeap(tab));
    }
    return { ratio: heaps[1] / heaps[0], done };
  });
}
