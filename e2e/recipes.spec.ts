import type { Page, Route } from '@playwright/test';
import { readFile } from 'node:fs/promises';
import { join } from 'node:path';
import { expect, root, test } from './support/demo';
import { demo, expectAccessible, fact, lines, press, status } from './support/recipe-page';

/** The path and query of each request to the API, from now on. */
function apiCalls(page: Page) {
  const calls: string[] = [];
  page.on('request', (request) => {
    const path = request.url().split('/api/recipes/')[1];
    if (path) calls.push(path);
  });
  return calls;
}

/** Opens a recipe whose timers move only when the test says so. */
async function openFrozen(page: Page, path: string) {
  await page.clock.install({ time: 0 });
  await page.goto(`/recipes/${path}`);
  await demo(page).locator('input, dd').first().waitFor();
  await page.clock.pauseAt(3_600_000);
}

/** Runs a frozen page's next change detection, which needs a timer too, and then reads. */
const frozen = <T>(page: Page, read: () => Promise<T>) =>
  expect.poll(async () => (await page.clock.runFor(1), read()), { intervals: [100] });

const frozenStatus = (page: Page) => frozen(page, () => status(page).innerText());

// Each test leaves its recipe in use, with results and messages on show.
test.afterEach(({ page }) => expectAccessible(page));

test('the section loads on demand, and shows twelve recipes beside their files', async ({
  page,
}) => {
  const scripts: Promise<string>[] = [];
  page.on('response', (reply) => reply.url().endsWith('.js') && scripts.push(reply.text()));
  await page.goto('/');
  await page.getByRole('heading', { level: 1 }).waitFor();
  expect((await Promise.all(scripts)).some((text) => text.includes('/api/recipes'))).toBe(false);
  page.removeAllListeners('response');

  await page.getByRole('link', { name: 'HTTP recipes', exact: true }).click();
  const cards = page.getByRole('main').getByRole('link');
  await expect(cards).toHaveCount(12);
  for (const card of await cards.all()) {
    const path = await card.getAttribute('href');
    await card.click();
    const shown = await page.getByRole('region', { name: 'Source of' }).textContent();
    expect(shown).toBe(await readFile(join(root, `projects/demo/src/app${path}.ts`), 'utf8'));
    await page.getByRole('link', { name: 'All recipes' }).click();
  }
  await expect(cards).toHaveCount(12);
});

test('search waits 400 ms, and aborts the older request', async ({ page }) => {
  await openFrozen(page, 'search');
  const calls = apiCalls(page);
  await page.route('**/search?q=be', () => undefined);
  const box = page.getByLabel('Time zone');
  await box.fill('b');
  await page.clock.runFor(399);
  await box.fill('be');
  await Promise.all([page.waitForRequest('**/search?q=be'), page.clock.runFor(400)]);
  await box.fill('berl');
  await Promise.all([page.waitForEvent('requestfailed'), page.clock.runFor(400)]);
  await page.clock.resume();
  await expect(lines(page, 'Matches')).toHaveText(['Europe/Berlin']);
  await expect(status(page)).toHaveText('2 sent, 1 aborted');
  expect(calls).toEqual(['zones/search?q=be', 'zones/search?q=berl']);

  await box.fill('x'.repeat(101));
  await expect(demo(page).getByRole('alert')).toContainText('400');
  await box.fill('paris');
  await expect(lines(page, 'Matches')).toHaveText(['Europe/Paris']);
});

test('auto-save waits 3 s, and sends one save at a time', async ({ page, request }) => {
  await openFrozen(page, 'auto-save');
  const saves: Route[] = [];
  const texts = () => saves.map((save) => save.request().postDataJSON().text);
  await page.route('**/draft', (route) => void saves.push(route));
  for (const [text, pause] of [
    ['o', 2999],
    ['one', 3000],
    ['one two', 3000],
  ] as const) {
    await page.getByLabel('Draft').fill(text);
    await page.clock.runFor(pause);
  }
  await frozenStatus(page).toBe('Saving soon…');
  await expect.poll(texts).toEqual(['one']);
  await saves[0].continue();
  await expect.poll(texts).toEqual(['one', 'one two']);
  await frozenStatus(page).toBe('Saving soon…');
  await saves[1].continue();
  await frozenStatus(page).toBe('Saved');
  expect(await (await request.get('/api/recipes/draft')).json()).toEqual({ text: 'one two' });
  await page.clock.resume();
});

test('auto-save saves on leaving, and keeps a text that it could not save', async ({ page }) => {
  await openFrozen(page, 'auto-save');
  const box = page.getByLabel('Draft');
  await box.fill('left in a hurry');
  await Promise.all([
    page.waitForResponse((reply) => reply.status() === 204),
    page.getByRole('link', { name: 'All recipes' }).click(),
  ]);
  await page.clock.resume();
  await page.goBack();
  await expect(box).toHaveValue('left in a hurry');

  await page.getByLabel('Make saves fail').check();
  await box.fill('precious');
  await page.clock.fastForward(3000);
  await expect(status(page)).toHaveText('Not saved. Your text is still here.');
  await expect(box).toHaveValue('precious');
  await page.getByLabel('Make saves fail').uncheck();
  await press(page, 'Try again');
  await page.clock.fastForward(3000);
  await expect(status(page)).toHaveText('Saved');
});

test('the clock and the countdown stay in step through late timers', async ({ page }) => {
  const calls = apiCalls(page);
  // The reply waits until the page's time stands still, so that real time has no part in this.
  const asked = new Promise<Route>((done) => void page.route('**/time', done));
  await openFrozen(page, 'clock');
  const route = await asked;
  const { now, deadline } = await (await route.fetch()).json();
  expect(Math.ceil((deadline - now) / 1000)).toBe(30);
  await route.fulfill({ json: { now: deadline - 29_500, deadline } });

  const expectShown = (left: number) =>
    frozen(page, () => demo(page).locator('dd').allInnerTexts()).toEqual([
      new Date(deadline - left * 1000).toLocaleTimeString('en-GB'),
      String(Math.max(0, left)),
    ]);
  await expectShown(30);
  // Ten seconds pass, in which a timer fires only once.
  await page.clock.fastForward(10_000);
  await expectShown(20);
  // That was in the middle of a second, and the next tick is on the whole one again.
  await page.clock.runFor(500);
  await expectShown(19);
  await page.clock.fastForward(60_000);
  await expectShown(-41);
  await page.clock.runFor(1000);
  await expectShown(-42);
  expect(calls).toEqual(['time']);
  await page.clock.resume();
});

test('notes are created, read, updated and deleted', async ({ page }) => {
  await page.goto('/recipes/crud');
  await expect(status(page)).toHaveText('Loaded.');
  const note = (name: string) => demo(page).getByRole('group', { name });
  await page.getByLabel('New note').fill('<b>Milk</b>');
  await press(page, 'Add');
  await note('<b>Milk</b>').getByRole('textbox').fill('Oat milk');
  await note('<b>Milk</b>').getByRole('button', { name: 'Save' }).click();
  await expect(status(page)).toHaveText('Saved.');
  await note('Water the plants').getByRole('button', { name: 'Delete' }).click();
  await expect(status(page)).toHaveText('Deleted.');
  await expect(demo(page).getByRole('group')).toHaveCount(2);
  await page.reload();
  await expect(note('Oat milk')).toBeVisible();
  await expect(demo(page).getByRole('group')).toHaveCount(2);
});

test('each error status of the notes has its message', async ({ page, request }) => {
  await page.goto('/recipes/crud');
  await expect(status(page)).toHaveText('Loaded.');
  const add = async (title: string, message: string) => {
    await page.getByLabel('New note').fill(title);
    await press(page, 'Add');
    await expect(status(page)).toContainText(message);
    await expect(page.getByLabel('New note')).toHaveValue(title);
  };
  const remove = demo(page).getByRole('button', { name: 'Delete' });

  await add('', '1 to 60 characters');
  await add('Water the plants', 'Another note');
  await remove.first().click();
  await expect(status(page)).toContainText('may not change');
  await request.delete('/api/recipes/notes/2');
  await remove.last().click();
  await expect(status(page)).toContainText('deleted elsewhere');
  for (const title of 'abcdefg') await request.post('/api/recipes/notes', { data: { title } });
  await add('One too many', 'full');
  await page.route('**/notes', (route) => route.fulfill({ status: 502 }));
  await add('Gateway', 'failed (502)');
  await page.route('**/notes', (route) => route.abort());
  await add('Offline', 'cannot be reached');
});

test('two parallel requests show although the third fails', async ({ page }) => {
  await page.goto('/recipes/parallel');
  await press(page, 'Load all three');
  await expect(lines(page, 'Results')).toHaveText([/\d MiB free/, /failed: 503/, /\d minutes/]);
});

test('a retry logs its attempts, obeys Retry-After, and gives up at its count', async ({
  page,
}) => {
  await page.goto('/recipes/retry');
  await press(page, 'Allow 1 retry');
  await expect(lines(page, 'Attempts')).toHaveText([/1 failed/, 'Gave up after 2 attempts.']);
  await press(page, 'Allow 3 retries');
  await expect(lines(page, 'Attempts')).toHaveText([
    /Attempt 1 failed \(503\)/,
    'Attempt 2 failed (429). Waiting 2000 ms.',
    'Attempt 3 succeeded.',
  ]);
});

test('twenty requests with an expired token cause one refresh', async ({ page }) => {
  const calls = apiCalls(page);
  await page.goto('/recipes/token');
  for (const refreshes of [1, 2]) {
    await press(page, 'Expire the token');
    await expect(status(page)).toHaveText('The token has expired.');
    await press(page, 'Send 20 requests');
    await expect(status(page)).toHaveText('20 of 20 succeeded.');
    await expect(fact(page, 'Refreshes')).toHaveText(String(refreshes));
    expect(calls.filter((call) => call === 'session/refresh')).toHaveLength(refreshes);
  }
});

test('the timeline shows the limits, and a second run comes from the cache', async ({ page }) => {
  const calls = apiCalls(page);
  await page.goto('/recipes/cache-and-limit');
  await press(page, 'Send 10 requests');
  const rows = lines(page, 'Timeline');
  await expect(rows).toHaveCount(10);
  const starts = (await rows.allInnerTexts())
    .flatMap((text) => /at ([\d,]+) ms/.exec(text)?.[1] ?? [])
    .map((ms) => Number(ms.replace(',', '')))
    .sort((a, b) => a - b);
  expect(starts).toHaveLength(8);
  expect(starts[2]).toBeGreaterThan(200);
  expect(starts[5]).toBeGreaterThan(900);

  await press(page, 'Send 10 requests');
  await expect(rows).toHaveText(Array(10).fill(/from cache/));
  expect(calls).toHaveLength(8);
});

for (const [button, first] of [
  ['By Link header', 'zones'],
  ['By page number', 'zones?page=1'],
]) {
  test(`all pages of a list load ${button.replace('By', 'by')}`, async ({ page, request }) => {
    const { totalPages } = await (await request.get('/api/recipes/zones')).json();
    const calls = apiCalls(page);
    await page.goto('/recipes/pages');
    await press(page, button);
    await expect(lines(page, 'Pages')).toHaveText(Array(totalPages).fill(/\d+ time zones/));
    await expect(lines(page, 'Pages').last()).toContainText('Pacific/');
    expect([calls[0], calls[1], calls.length]).toEqual([first, 'zones?page=2', totalPages]);
  });
}

test("a GraphQL reply's errors become a failure, and the poll recovers", async ({ page }) => {
  await page.goto('/recipes/graphql');
  const uptime = fact(page, 'Server uptime in s');
  const failing = page.getByLabel('Ask for a field that fails');
  await expect(uptime).toHaveText(/\d/);
  await expect(uptime).not.toHaveText(await uptime.innerText());
  await failing.check();
  await expect(demo(page).getByRole('alert')).toContainText('no thermometer');
  await failing.uncheck();
  await expect(uptime).toHaveText(/\d/);
  await expect(demo(page).getByRole('alert')).toBeHidden();
  await failing.check();
  await expect(demo(page).getByRole('alert')).toBeVisible();
});

test('a checked reply logs to one hook, and cleans up however it ends', async ({ page }) => {
  await page.goto('/recipes/checked-reply');
  const log = lines(page, 'Log');
  await press(page, 'Right shape');
  await expect(log).toHaveText([/Up for \d/, /Up for \d/, /Up for \d/, 'Cleaned up']);
  await press(page, '404');
  await expect(log.nth(4)).toHaveText(/Logged http: .* status 404/);
  await expect(log.nth(5)).toHaveText('Cleaned up');

  const leave = async () => {
    await page.getByRole('link', { name: 'All recipes' }).click();
    await page.getByRole('link', { name: 'checked by Zod' }).click();
  };
  for (const end of [() => press(page, 'Stop'), leave]) {
    await press(page, 'Wrong shape');
    await expect(log.last()).toHaveText(/Logged validation: .*expected number.*seconds/s);
    await end();
    await expect(log.last()).toHaveText('Cleaned up');
  }
});
