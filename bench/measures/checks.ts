import { randomUUID } from 'node:crypto';
import type { Contender } from '../app/contenders';
import { atMost, Findings, inTurn } from '../findings';
import type { Rig } from '../rig';

const POLLS = 10;

/** How often Angular checks a template, in a zoneless app, when nothing has changed. */
export async function measureChecks(rig: Rig): Promise<Findings> {
  const polled = await inTurn((contender) => checksPerPoll(rig, contender, 'constant'));
  const injected = await checksPerPoll(rig, 'injectPoll', 'constant');
  const { idle, pressed } = await buttonChecks(rig);
  return {
    rows: [
      {
        name: 'Template checks for an unchanged poll',
        decimals: 2,
        figures: polled,
        target: atMost(0, polled['ngx-cadence']),
      },
      {
        name: 'Template checks for an unchanged poll, reading `injectPoll().value()`',
        decimals: 2,
        figures: { 'ngx-cadence': injected },
        target: atMost(0, injected),
      },
      {
        name: 'Template checks while the mouse crosses 1,000 idle buttons',
        figures: { 'ngx-cadence': idle },
        target: atMost(0, idle),
      },
    ],
    controls: [
      {
        name: 'Template checks for a poll that changed',
        figure: await checksPerPoll(rig, 'ngx-cadence', 'changing'),
        expected: [0.5, 1.5],
      },
      {
        name: 'Template checks for a poll that changed, reading `injectPoll().value()`',
        figure: await checksPerPoll(rig, 'injectPoll', 'changing'),
        expected: [0.5, 1.5],
      },
      { name: 'Template checks for a click on a button', figure: pressed, expected: [1, Infinity] },
    ],
  };
}

function checksPerPoll(
  rig: Rig,
  way: Contender | 'injectPoll',
  reply: 'constant' | 'changing',
): Promise<number> {
  const url = `/api/${reply}/${randomUUID()}`;
  return rig.inTab(async ({ page, scenes }) => {
    const view = await scenes.evaluateHandle((it, args) => it.createValueView(...args), [
      way,
      url,
    ] as const);
    await page.getByText('version').waitFor();
    const checks = await view.evaluate((it) => it.checks());
    const requests = rig.requests(url);
    await rig.untilRequests(url, requests + POLLS);
    return ((await view.evaluate((it) => it.checks())) - checks) / (rig.requests(url) - requests);
  });
}

function buttonChecks(rig: Rig): Promise<{ idle: number; pressed: number }> {
  return rig.inTab(async ({ page, scenes }) => {
    const view = await scenes.evaluateHandle((it) => it.createButtonsView());
    const checks = (): Promise<number> => view.evaluate((it) => it.checks());
    const atStart = await checks();
    await page.mouse.move(1200, 400, { steps: 50 });
    await page.mouse.move(20, 200, { steps: 50 });
    await page.getByRole('button').first().hover();
    const afterMoves = await checks();
    await page.mouse.down();
    await page.mouse.up();
    return { idle: afterMoves - atStart, pressed: (await checks()) - afterMoves };
  });
}
