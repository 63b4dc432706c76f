import type { BrowserContext, Page, Route } from '@playwright/test';
import { expect, holdRequests, setFault, test } from './support/demo-clock';
import { fact, numberIn, recordTexts } from './support/demo-page';

const INTERVAL = 3000;
const POLL = /\/api\/board$/;
const MUTATION = /\/api\/board\/tasks\//;
const OPEN_TASK = 'Renew the certificate';

const task = (page: Page, name: string) => page.getByRole('checkbox', { name });
const requests = (page: Page) => numberIn(fact(page, 'Requests'));

async function openTab(context: BrowserContext) {
  const tab = await context.newPage();
  await tab.goto('/optimistic-updates');
  await expect(fact(tab, 'WebSocket')).toHaveText('1 open');
  return tab;
}

async function add(page: Page, title: string) {
  await page.getByLabel('New task').fill(title);
  await page.getByLabel('New task').press('Enter');
}

test('four tabs cost the server what one does', async ({ context, clock }) => {
  const first = await openTab(context);
  const [second] = await Promise.all([
    context.waitForEvent('page'),
    first.getByRole('link', { name: 'Open another tab' }).click(),
  ]);
  await expect(fact(second, 'WebSocket')).toHaveText('1 open');
  const tabs = [first, second, await openTab(context), await openTab(context)];

  for (let round = 0; round < 3; round++) {
    const before = await requests(first);
    await clock.pass(INTERVAL);
    for (const tab of tabs) {
      await expect.poll(() => requests(tab)).toBeGreaterThan(before);
    }
  }
  expect(await clock.timesOf(POLL)).toHaveLength(4);
  await expect(fact(first, 'WebSocket')).toHaveText('1 open');
});

test('an edit in any tab reaches all, also after the first tab closes', async ({ context }) => {
  const [first, second, third] = [
    await openTab(context),
    await openTab(context),
    await openTab(context),
  ];
  await add(third, '<b>Água</b> & 茶');
  await task(second, '<b>Água</b> & 茶').click();
  await expect(task(first, '<b>Água</b> & 茶')).toBeChecked();
  await expect(task(third, '<b>Água</b> & 茶')).toBeChecked();

  await first.close();
  await second.getByRole('button', { name: 'Remove <b>Água' }).click();
  await expect(third.getByRole('checkbox')).toHaveCount(3);
  await expect(fact(third, 'WebSocket')).toHaveText('1 open');
});

test('changes come by push, by polling once it is cut, and by push again', async ({
  context,
  clock,
}) => {
  const [page, other] = [await openTab(context), await openTab(context)];
  const added = task(other, 'Added elsewhere');
  const addElsewhere = () =>
    Promise.all([
      other.waitForResponse('**/tasks'),
      other.getByRole('button', { name: 'as someone else' }).click(),
    ]);

  // No poll is due while the clock stands still.
  await addElsewhere();
  await expect(added).toHaveCount(1);

  await other.getByRole('button', { name: 'Cut the WebSocket' }).click();
  await expect(fact(page, 'WebSocket')).toHaveText('Cut');
  await addElsewhere();
  await expect(added).toHaveCount(1);
  await clock.nextRequest(POLL);
  await expect(added).toHaveCount(2);

  await other.getByRole('button', { name: 'Restore the WebSocket' }).click();
  await clock.passUntil(async () => (await fact(page, 'WebSocket').innerText()) === '1 open');
  await addElsewhere();
  await expect(added).toHaveCount(3);
});

test('a poll from before a mutation never undoes it', async ({ context, clock }) => {
  const page = await openTab(context);
  await page.getByRole('button', { name: 'Cut the WebSocket' }).click();
  await expect(fact(page, 'WebSocket')).toHaveText('Cut');
  const before = await requests(page);

  let onRead!: (deliver: () => Promise<void>) => void;
  const read = new Promise<() => Promise<void>>((resolve) => (onRead = resolve));
  const delay = async (route: Route) => {
    const response = await route.fetch();
    onRead(() => route.fulfill({ response }));
  };
  await page.route(POLL, delay, { times: 1 });
  await clock.pass(INTERVAL);
  const deliverOldReply = await read;

  const counts = await recordTexts(fact(page, 'Requests'));
  await task(page, OPEN_TASK).press('Space');
  await expect(fact(page, 'Requests')).toHaveText(String(before + 2));
  await deliverOldReply();
  await clock.nextRequest(POLL);
  await expect(fact(page, 'Requests')).toHaveText(String(before + 3));
  expect((await counts()).map(({ text }) => Number(text))).toEqual([before + 2, before + 3]);
  await expect(task(page, OPEN_TASK)).toBeChecked();
});

test('a tick shows before the server has it, and stays until the reply after the mutation', async ({
  context,
  request,
}) => {
  const page = await openTab(context);
  await page.getByRole('button', { name: 'Cut the WebSocket' }).click();
  await expect(fact(page, 'WebSocket')).toHaveText('Cut');
  const [releaseSave, releasePoll] = [
    await holdRequests(page, MUTATION),
    await holdRequests(page, POLL),
  ];
  const box = task(page, OPEN_TASK);

  await box.click();
  await expect(box).toBeChecked();
  expect((await (await request.get('/api/board')).json()).tasks[2].done).toBe(false);

  const polled = page.waitForRequest(POLL);
  releaseSave();
  await polled;
  await page.evaluate(() => new Promise(requestAnimationFrame));
  expect(await box.isChecked()).toBe(true);

  const before = await requests(page);
  releasePoll();
  await expect.poll(() => requests(page)).toBeGreaterThan(before);
  await expect(box).toBeChecked();
});

for (const [fault, cause] of [
  ['Error 500', /fault "error"/],
  ['Rate limit 429', /fault "rate-limit"/],
  ['Outage', /no reply/],
  ['Hang', /timed out/],
] as const) {
  test(`takes a tick and a removal back under "${fault}"`, async ({ context, clock }) => {
    const page = await openTab(context);
    await setFault(page, fault);
    const release = await holdRequests(page, MUTATION);
    await task(page, OPEN_TASK).click();
    await page.getByRole('button', { name: 'Remove Review' }).click();
    await expect(task(page, OPEN_TASK)).toBeChecked();
    await expect(task(page, 'Review')).toBeHidden();

    release();
    if (fault === 'Hang') {
      await clock.pass(4000);
    }
    await expect(page.getByRole('alert')).toHaveText(cause);
    await expect(task(page, OPEN_TASK)).not.toBeChecked();
    await expect(task(page, 'Review')).toBeVisible();
  });
}

test('a refused edit takes back no other', async ({ context }) => {
  const page = await openTab(context);
  await page.getByRole('button', { name: 'Cut the WebSocket' }).click();
  await expect(fact(page, 'WebSocket')).toHaveText('Cut');
  await page.request.delete('/api/board/tasks/2');
  await holdRequests(page, /tasks\/3$/);

  await task(page, OPEN_TASK).click();
  await task(page, 'Review').click();
  await expect(page.getByRole('alert')).toHaveText('Not saved. There is no task 2.');
  await expect(task(page, 'Review')).not.toBeChecked();
  await expect(task(page, OPEN_TASK)).toBeChecked();
});

test('a mutation that is refused says why, and keeps the text', async ({ context }) => {
  const page = await openTab(context);
  await add(page, 'x'.repeat(81));
  await expect(page.getByRole('alert')).toHaveText('Not saved. title: At most 80 characters');
  await expect(page.getByLabel('New task')).toHaveValue('x'.repeat(81));
});
