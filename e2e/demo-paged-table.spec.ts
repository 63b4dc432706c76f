import type { Page } from '@playwright/test';
import { expect, holdRequests, setFault, test } from './support/demo-clock';
import { recordTexts } from './support/demo-page';

const POLL = /\/api\/orders\?/;
const BAKERY = /flour|Butter|Yeast|Almonds|Poppy/;
const FLORIST = /Tulips|Peonies|Ribbon|Ferns|Clay/;

const body = (page: Page) => page.locator('tbody');
const firstOrder = (page: Page) => body(page).getByRole('cell').first();
const button = (page: Page, name: string) => page.getByRole('button', { name });
const status = (page: Page) => page.locator('demo-poll-badge');

async function signIn(page: Page, user: string) {
  await button(page, user).click();
  await expect(button(page, user)).toHaveAttribute('aria-pressed', 'true');
}

/** Sees the first two pages, and stays on the second. */
async function turnPage(page: Page) {
  await button(page, 'Next').click();
  await expect(firstOrder(page)).toHaveText('130');
}

test.beforeEach(async ({ page }) => {
  await page.goto('/paged-table');
  await expect(firstOrder(page)).toHaveText('136');
});

test('keeps its rows while another page or filter loads', async ({ page }) => {
  const shown = await recordTexts(body(page));
  const changes = [
    [() => button(page, 'Next').click(), '136', '130', 'Page 2 of 6'],
    [() => page.getByLabel('Status').selectOption('open'), '130', '134', 'Page 1 of 2'],
  ] as const;

  for (const [change, before, after, position] of changes) {
    const release = await holdRequests(page, POLL);
    await change();
    await expect(page.getByRole('table')).toHaveAttribute('aria-busy', 'true');
    await expect(firstOrder(page)).toHaveText(before);
    release();
    await expect(firstOrder(page)).toHaveText(after);
    await expect(page.getByRole('table')).toHaveAttribute('aria-busy', 'false');
    await expect(page.getByText(position)).toBeVisible();
  }
  expect((await shown()).map(({ text }) => BAKERY.test(text))).toEqual([true, true]);
});

test('has a page back with no request, also after a visit elsewhere', async ({ page, clock }) => {
  await turnPage(page);
  await button(page, 'Previous').click();
  await expect(firstOrder(page)).toHaveText('136');
  await page.getByRole('link', { name: 'Modifier keys' }).click();
  await expect(page.getByRole('heading', { name: 'Modifier keys' })).toBeVisible();
  await page.getByRole('link', { name: 'Paged table' }).click();
  await expect(firstOrder(page)).toHaveText('136');
  expect(await clock.timesOf(POLL)).toHaveLength(2);

  await page.request.post('/api/orders');
  await clock.nextRequest(POLL);
  await expect(firstOrder(page)).toHaveText('173');
});

test('a new order outdates the kept pages too', async ({ page }) => {
  await turnPage(page);
  await button(page, 'New order').click();
  await expect(firstOrder(page)).toHaveText('131');
  await button(page, 'Previous').click();
  await expect(firstOrder(page)).toHaveText('173');
});

test('in an outage it shows the pages it has seen, and says so of one it has not', async ({
  page,
  clock,
}) => {
  await turnPage(page);
  await setFault(page, 'Outage');
  await clock.nextRequest(POLL);
  await expect(status(page)).toHaveText('retrying');
  await button(page, 'Previous').click();
  await expect(firstOrder(page)).toHaveText('136');
  await turnPage(page);

  await button(page, 'Next').click();
  await expect(body(page)).toContainText('This page has not loaded yet');
  await setFault(page, 'Healthy');
  await clock.nextRequest(POLL);
  await expect(firstOrder(page)).toHaveText('124');
});

test('a change of user leaves nothing of the last one: shown, kept or on its way', async ({
  page,
  clock,
}) => {
  await turnPage(page);
  const release = await holdRequests(page, POLL);
  await clock.pass(3000);

  await signIn(page, 'florist');
  await expect(body(page)).toHaveText('Loading…');
  const shown = await recordTexts(body(page));
  await button(page, 'Previous').click();
  await expect(page.getByText('Page 1')).toBeVisible();
  release();
  await expect(firstOrder(page)).toHaveText('172');
  await button(page, 'Next').click();
  await expect(firstOrder(page)).toHaveText('166');
  expect((await shown()).filter(({ text }) => BAKERY.test(text))).toEqual([]);
});

test('nor rows that stood in for a page that was loading', async ({ page }) => {
  await holdRequests(page, POLL);
  await button(page, 'Next').click();
  await expect(status(page)).toHaveText('loading');
  await expect(body(page)).toHaveText(BAKERY);
  await signIn(page, 'florist');
  await expect(body(page)).toHaveText('Loading…');
});

test('nor in another tab, even during an outage', async ({ page, context, clock }) => {
  const other = await context.newPage();
  await other.goto('/paged-table');
  await expect(body(other)).toHaveText(BAKERY);
  await setFault(page, 'Outage');

  await signIn(page, 'florist');
  for (const tab of [page, other]) {
    await expect(body(tab)).toContainText('This page has not loaded yet');
    await expect(button(tab, 'florist')).toHaveAttribute('aria-pressed', 'true');
  }
  await setFault(page, 'Healthy');
  await clock.passUntil(async () => FLORIST.test(await body(other).innerText()));
});
