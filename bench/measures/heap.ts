import type { Contender } from '../app/contenders';
import type { CrowdPlan } from '../app/crowd';
import { againstQueryCore, Findings, inTurn, median } from '../findings';
import { liveHeap, Rig } from '../rig';

const POLLERS = 10_000;
const POLLS = 100_000;
const STRETCH = 20_000;
const PLAN: CrowdPlan = { pollers: POLLERS, interval: 5000, fakeClock: true };

/** The heap that a waiting poller holds, and whether polling adds to it. */
export async function measureHeap(rig: Rig): Promise<Findings> {
  const ofUrl = await inTurn((name) => bytesPerPoller(rig, name, { ...PLAN, overHttp: true }));
  const ofFunction = await inTurn((name) => bytesPerPoller(rig, name, PLAN));
  const growth = await inTurn((contender) => growthPerPoll(rig, contender, false));
  return {
    rows: [
      { name: 'Heap bytes for a poller of a URL', ...againstQueryCore(ofUrl, 1.6, 1) },
      { name: 'Heap bytes for a poller of a function', ...againstQueryCore(ofFunction, 1.5, 1) },
      {
        name: 'Heap bytes gained for each poll, over 100,000 polls',
        decimals: 2,
        figures: growth,
        // Anything kept from each poll takes 4 bytes or more.
        target: { text: 'flat: < 1', met: growth['ngx-cadence'] < 1 },
      },
    ],
    controls: [
      {
        // A real leak must show, or a flat heap would prove nothing.
        name: 'Heap bytes gained for each poll by a subscriber that keeps every value',
        figure: await growthPerPoll(rig, 'ngx-cadence', true),
        expected: [16, 100],
      },
    ],
  };
}

async function bytesPerPoller(rig: Rig, contender: Contender, plan: CrowdPlan): Promise<number> {
  const [empty, running] = await heapAfter(rig, contender, plan, [2 * POLLERS]);
  return (running - empty) / POLLERS;
}

async function growthPerPoll(rig: Rig, contender: Contender, leak: boolean): Promise<number> {
  const plan = { ...PLAN, pollers: 100, leak };
  const stretches = new Array<number>(1 + POLLS / STRETCH).fill(STRETCH);
  const [, ...heaps] = await heapAfter(rig, contender, plan, stretches);
  // A leak shows in every stretch. Newly compiled code, or a table that Chromium resizes, in one.
  return median(heaps.slice(1).map((heap, index) => heap - heaps[index])) / STRETCH;
}

/** The live heap before the pollers start, and after each stretch of polls. */
function heapAfter(
  rig: Rig,
  contender: Contender,
  plan: CrowdPlan,
  stretches: readonly number[],
): Promise<number[]> {
  return rig.inTab(async (tab) => {
    const crowd = await tab.scenes.evaluateHandle((it, args) => it.createCrowd(...args), [
      contender,
      plan,
    ] as const);
    const heaps = [await liveHeap(tab)];
    await crowd.evaluate((it) => it.start());
    for (const polls of stretches) {
      const { values } = await crowd.evaluate((it, count) => it.run(count), polls);
      if (values < polls) {
        throw new Error(`${contender} delivered ${values} values in place of ${polls}.`);
      }
      heaps.push(await liveHeap(tab));
    }
    return heaps;
  });
}
