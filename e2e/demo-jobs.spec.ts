import { test as base, type Page } from '@playwright/test';
import { setImmediate as nextTurn } from 'node:timers/promises';
import { Job } from '../projects/demo-api/src/jobs/job';
import { expect, test } from './support/demo';
import { fact, numberIn, recordTexts } from './support/demo-page';

/** The work is real, and takes as long as the machine needs. */
const patiently = expect.configure({ timeout: 60_000 });

async function start(page: Page, name: string) {
  const card = page.getByRole('group', { name });
  await card.getByRole('button', { name: 'Start' }).click();
  return card;
}

for (const header of ['Location', 'Operation-Location']) {
  test.describe(`by ${header}`, () => {
    test.beforeEach(async ({ page }) => {
      await page.goto('/jobs');
      await page.getByLabel(header, { exact: true }).check();
    });

    test('a job is started once, and followed to its result', async ({ page }) => {
      const starts: Record<string, string>[] = [];
      page.on(
        'response',
        (reply) => reply.request().method() === 'POST' && starts.push(reply.headers()),
      );
      const card = await start(page, 'succeeds');
      const counts = await recordTexts(fact(card, 'Primes found'));
      await page.keyboard.press('Enter');

      await patiently(card.getByRole('status')).toHaveText('succeeded');
      await expect(fact(card, 'Primes found')).toHaveText('5,761,455');
      await expect(card.getByRole('progressbar')).toHaveJSProperty('value', 1);
      expect((await counts()).length).toBeGreaterThan(2);
      expect(starts).toEqual([
        expect.objectContaining({ [header.toLowerCase()]: expect.any(String) }),
      ]);
    });

    test('a job that fails says why, and can be started again', async ({ page }) => {
      const card = await start(page, 'fails');
      await patiently(card.getByRole('status')).toHaveText('failed');
      await expect(card.getByRole('alert')).toHaveText(/quota of 3,000,000 primes/);
      await start(page, 'fails');
      await expect(card.getByRole('alert')).toBeHidden();
    });

    test('a job that is too slow ends at its deadline', async ({ page }) => {
      const card = await start(page, 'too slow');
      await expect(card.getByRole('status')).toHaveText('out of time');
      await expect(card.getByRole('alert')).toHaveText(/deadline/);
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
