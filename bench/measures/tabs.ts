import type { JSHandle } from '@playwright/test';
import { randomUUID } from 'node:crypto';
import type { Contender } from '../app/contenders';
import type { WidgetPlan, Widgets } from '../app/widgets';
import { each, Findings, inTurn } from '../findings';
import type { Rig, Tab } from '../rig';

const TABS = 5;
const WIDGETS = 4;
const INTERVAL = 250;
// The lone poller's requests are the clock: so many pass before the count, and so many during it.
const SETTLING_REQUESTS = 3;
const LONE_REQUESTS = 25;

interface Count {
  /** The requests of all tabs, as a multiple of the lone poller's. */
  readonly multiple: number;
  /** The same for the values of the widget that got fewest. */
  readonly fewestValues: number;
}

/** The requests that real tabs send to a real server. */
export async function measureTabs(rig: Rig): Promise<Findings> {
  const counts = await inTurn((contender) => count(rig, contender, true));
  const unshared = await count(rig, 'ngx-cadence', false);
  const { multiple, fewestValues } = counts['ngx-cadence'];
  return {
    rows: [
      {
        name: "Requests from 5 tabs of 4 widgets, as a multiple of one poller's",
        decimals: 2,
        figures: each((name) => counts[name].multiple),
        ratio: multiple / counts['query-core'].multiple,
        target: { text: '0.9 to 1.1', met: multiple >= 0.9 && multiple <= 1.1 },
      },
    ],
    controls: [
      {
        name: 'The multiple for our 5 tabs without `acrossTabs`',
        figure: unshared.multiple,
        expected: [4, 6],
      },
      {
        // Tabs that had fallen silent would send few requests too.
        name: "Values for each of the lone poller's requests, in our widget that got fewest",
        figure: fewestValues,
        expected: [0.85, 1.15],
      },
    ],
  };
}

/** The lone poller runs at the same time, so that the machine's load slows both alike. */
function count(rig: Rig, contender: Contender, acrossTabs: boolean): Promise<Count> {
  const [url, loneUrl] = [randomUUID(), randomUUID()].map((name) => `/api/changing/${name}`);
  const plan: WidgetPlan = { contender, url, widgets: WIDGETS, interval: INTERVAL };

  return rig.inProfile(async (openTab) => {
    const tabs = await Promise.all(Array.from({ length: TABS }, openTab));
    await addWidgets(tabs[0], { ...plan, url: loneUrl, widgets: 1 });
    const groups: JSHandle<Widgets>[] = [];
    for (const tab of tabs) {
      groups.push(await addWidgets(tab, { ...plan, options: { acrossTabs } }));
    }
    const values = async (): Promise<number[]> =>
      (await Promise.all(groups.map((group) => group.evaluate((it) => it.values())))).flat();

    await rig.untilRequests(loneUrl, rig.requests(loneUrl) + SETTLING_REQUESTS);
    const valuesBefore = await values();
    const [before, loneBefore] = [rig.requests(url), rig.requests(loneUrl)];
    await rig.untilRequests(loneUrl, loneBefore + LONE_REQUESTS);
    const lone = rig.requests(loneUrl) - loneBefore;
    const multiple = (rig.requests(url) - before) / lone;
    const received = (await values()).map((total, index) => total - valuesBefore[index]);
    return { multiple, fewestValues: Math.min(...received) / lone };
  });
}

function addWidgets({ scenes }: Tab, plan: WidgetPlan): Promise<JSHandle<Widgets>> {
  return scenes.evaluateHandle((it, widgets) => it.createWidgets(widgets), plan);
}
