import type { BrowserContext, Page } from '@playwright/test';
import { expect, test } from './support/demo';
import { fact, numberIn, recordTexts } from './support/demo-page';

const INTERVAL = 3000;

const task = (page: Page, name: string) => page.getByRole('checkbox', { name });
const requests = (page: Page) => numberIn(fact(page, 'Requests'));

async function openTab(context: BrowserContext) {
  const tab = await context.newPage();
  await tab.goto('/board');
  await expect(fact(tab, 'WebSocket')).toHaveText('1 open');
  return tab;
}

async function add(page: Page, title: string) {
  await page.getByLabel('New task').fill(title);
  await page.getByLabel('New task').press('Enter');
}

test('four tabs cost the server what one does', async ({ context, request }) => {
  const first = await openTab(context);
  const [start, before] = [performance.now(), await requests(first)];
  const [second] = await Promise.all([
    context.waitForEvent('page'),
    first.getByRole('link', { name: 'Open another tab' }).click(),
  ]);
  const tabs = [first, second, await openTab(context), await openTab(context)];

  const opened = await requests(first);
  for (const tab of tabs) {
    await expect.poll(() => requests(tab)).toBeGreaterThanOrEqual(opened + 3);
  }
  const server = await (await request.get('/api/board')).json();
  const polls = server.requests - 1 - before;
  expect(polls).toBeLessThanOrEqual(Math.ceil((performance.now() - start) / INTERVAL));
  expect(server.sockets).toBe(1);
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

test('changes come by push, by polling once it is cut, and by push again', async ({ context }) => {
  const [page, other] = [await openTab(context), await openTab(context)];
  const addElsewhere = () => other.getByRole('button', { name: 'as someone else' }).click();
  const added = task(other, 'Added elsewhere');
  const withoutPolls = async (run: () => Promise<void>) => {
    await context.route('**/api/board', (route) => route.abort());
    await run();
    await context.unrouteAll();
  };

  await withoutPolls(async () => {
    await addElsewhere();
    await expect(added).toHaveCount(1);
  });

  await other.getByRole('button', { name: 'Cut the WebSocket' }).click();
  await expect(fact(page, 'WebSocket')).toHaveText('Cut');
  await addElsewhere();
  await expect(added).toHaveCount(2);

  await other.getByRole('button', { name: 'Restore the WebSocket' }).click();
  await expect(fact(page, 'WebSocket')).toHaveText('1 open');
  await withoutPolls(async () => {
    await addElsewhere();
    await expect(added).toHaveCount(3);
  });
});

test('a poll from before a save never undoes it', async ({ context }) => {
  const page = await openTab(context);
  await page.getByRole('button', { name: 'Cut the WebSocket' }).click();
  await expect(fact(page, 'WebSocket')).toHaveText('Cut');

  const deliverOldReply = await new Promise<() => Promise<void>>((resolve) => {
    void page.route(
      '**/api/board',
      async (route) => {
        const response = await route.fetch();
        resolve(() => route.fulfill({ response }));
      },
      { times: 1 },
    );
  });
  const box = task(page, 'Renew the certificate');
  await box.press('Space');
  await expect(box).toBeChecked();
  const counts = await recordTexts(fact(page, 'Requests'));
  const saved = await requests(page);

  await deliverOldReply();
  await expect.poll(() => requests(page)).toBeGreaterThan(saved);
  expect((await counts()).filter(({ text }) => Number(text) < saved)).toEqual([]);
  await expect(box).toBeChecked();
});

test('a save that is refused says why, and keeps the text', async ({ context }) => {
  const page = await openTab(context);
  await add(page, 'x'.repeat(81));
  await expect(page.getByRole('alert')).toHaveText('Not saved. title: At most 80 characters');
  await expect(page.getByLabel('New task')).toHaveValue('x'.repeat(81));

  await page.route('**/api/board/tasks/*', (route) => route.abort());
  await task(page, 'Renew the certificate').click();
  await expect(page.getByRole('alert')).toHaveText(/Not saved.*no reply/);
  await expect(task(page, 'Renew the certificate')).not.toBeChecked();
});
