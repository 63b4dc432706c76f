import { type APIResponse, test as base, type Page } from '@playwright/test';
import { setImmediate as nextTurn } from 'node:timers/promises';
import { Job } from '../projects/demo-api/src/jobs/job';
import type { JobStatus } from '../projects/demo-api/src/jobs/model';
import { expect, test } from './support/demo-clock';
import { fact, numberIn } from './support/demo-page';

const STATUS_URL = /\/api\/jobs\/[\w-]+\/[\w-]+$/;

async function start(page: Page, name: string) {
  const card = page.getByRole('group', { name });
  await card.getByRole('button', { name: 'Start' }).click();
  const says = (text: string) => async () =>
    (await card.getByRole('status').textContent()) === text;
  return { card, says };
}

/**
 * The server's work takes as long as the machine needs. So this follows each job itself, and gives
 * the page one of the server's replies for each request: two with a count, and then the last.
 */
async function paceJobs(page: Page, { toTheEnd }: { toTheEnd: boolean }) {
  const replies: APIResponse[] = [];
  const follow = async (url: string) => {
    for (let shown = 0, isOver = false; !isOver && (toTheEnd || replies.length < 2);) {
      const reply = await page.request.get(url);
      const { status, primes }: JobStatus = await reply.json();
      isOver = status !== 'running';
      if (isOver || (primes > shown && replies.length < 2)) {
        replies.push(reply);
        shown = primes;
      }
    }
  };
  await page.route(/\/api\/jobs\/[\w-]+$/, async (route) => {
    const response = await route.fetch();
    replies.length = 0;
    await follow(`${route.request().url()}/${(await response.json()).id}`);
    await route.fulfill({ response });
  });
  await page.route(STATUS_URL, (route) =>
    route.fulfill({ response: replies.length > 1 ? replies.shift() : replies[0] }),
  );
}

for (const header of ['Location', 'Operation-Location']) {
  test.describe(`by ${header}`, () => {
    test.beforeEach(async ({ page }) => {
      await page.goto('/jobs');
      await page.getByLabel(header, { exact: true }).check();
    });

    test('a job is started once, and followed to its result', async ({ page, clock }) => {
      await paceJobs(page, { toTheEnd: true });
      const starts: Record<string, string>[] = [];
      page.on(
        'response',
        (reply) => reply.request().method() === 'POST' && starts.push(reply.headers()),
      );
      const { card, says } = await start(page, 'succeeds');
      await page.keyboard.press('Enter');

      await clock.passUntil(async () => (await clock.timesOf(STATUS_URL)).length > 0);
      await expect(fact(card, 'Primes found')).not.toHaveText('0');
      await expect(card.getByRole('status')).toHaveText('running');
      await clock.passUntil(says('succeeded'));
      await expect(fact(card, 'Primes found')).toHaveText('5,761,455');
      await expect(card.getByRole('progressbar')).toHaveJSProperty('value', 1);
      expect(starts).toEqual([
        expect.objectContaining({ [header.toLowerCase()]: expect.any(String) }),
      ]);
    });

    test('a job that fails says why and how far it got, and can be started again', async ({
      page,
      clock,
    }) => {
      await paceJobs(page, { toTheEnd: true });
      const { card, says } = await start(page, 'fails');
      await clock.passUntil(says('failed'));
      await expect(card.getByRole('alert')).toHaveText(/quota of 3,000,000 primes/);
      // The primes under 50 million, where the count first passes the quota.
      await expect(fact(card, 'Primes found')).toHaveText('3,001,134');
      await start(page, 'fails');
      await expect(card.getByRole('alert')).toBeHidden();
      await page.unrouteAll({ behavior: 'ignoreErrors' });
    });

    test('a job that is too slow ends at its deadline', async ({ page, clock }) => {
      await paceJobs(page, { toTheEnd: false });
      const { card, says } = await start(page, 'too slow');
      await clock.passUntil(says('out of time'));
      await expect(card.getByRole('alert')).toHaveText(/deadline of 5000 ms/);
      expect(await numberIn(fact(card, 'Primes found'))).toBeGreaterThan(0);
    });
  });
}

base('many jobs at once leave the server a turn between their slices', async () => {
  const shutdown = new AbortController();
  const below = 1e9;
  const jobs = Array.from({ length: 10 }, () => new Job({ below }, shutdown.signal));
  const slices = () => jobs.map((job) => Math.floor((job.ask().progress * below) / 1e6));
  let mostInATurn = 0;
  for (let before = slices(); Math.min(...before) < 5; before = slices()) {
    await nextTurn();
    mostInATurn = Math.max(mostInATurn, ...slices().map((done, at) => done - before[at]));
  }
  shutdown.abort();
  expect(mostInATurn).toBe(1);
});
