// After a deployment, a tab that stayed open runs the old release beside one that runs the new.
import { build } from 'esbuild';
import express from 'express';
import { execFileSync } from 'node:child_process';
import { mkdtemp, writeFile } from 'node:fs/promises';
import { join } from 'node:path';
import { expect, test as base } from './support/library';
import { counter, INTERVAL, setVisibility, stopTime } from './support/tabs';

const root = join(__dirname, '..');

/**
 * The TypeScript source of each release is bundled below. It is checked in because a shallow clone,
 * or a download without history, could not make it. For the commits d1883c1 and b8df1e9:
 * `git archive -9 -o <the fixture> <commit> projects/ngx-cadence/src ':!*.spec.ts'`
 */
const RELEASES = ['0.1.0', '0.2.0'];

const PATHS = { old: '/old/', new: '/' };

type Build = keyof typeof PATHS;
type Server = ReturnType<typeof counter>;
type Tab = Server['tabs'][number];

const test = base.extend<{
  release: string;
  leads: Build;
  releaseFolder: string;
  server: Server;
  tabs: Record<Build, Tab>;
}>({
  release: [RELEASES[0], { option: true }],
  releaseFolder: async ({ release }, use) => {
    const folder = await mkdtemp(join(process.env['E2E_BUILDS']!, 'release-'));
    const archive = join(__dirname, `fixtures/release-${release}.tar.gz`);
    execFileSync('tar', ['-xzf', archive, '-C', folder]);
    await build({
      entryPoints: [join(__dirname, 'fixtures/library/main.ts')],
      alias: { 'ngx-cadence': join(folder, 'projects/ngx-cadence/src/public-api.ts') },
      nodePaths: [join(root, 'node_modules')],
      tsconfig: join(root, 'tsconfig.json'),
      bundle: true,
      outdir: folder,
    });
    await writeFile(join(folder, 'index.html'), '<!doctype html><script src="main.js"></script>');
    await use(folder);
  },
  leads: ['old', { option: true }],
  server: async ({ site, context, releaseFolder }, use) => {
    site.app.use(PATHS.old, express.static(releaseFolder));
    await stopTime(context);
    await use(counter(site, context));
  },
  tabs: async ({ server, leads, context }, use) => {
    const errors: Error[] = [];
    context.on('weberror', (error) => errors.push(error.error()));
    for (const build of [leads, leads === 'old' ? 'new' : 'old'] as const) {
      await server.open(1, {}, PATHS[build]);
      await server.expectInEveryTab(1);
      const { page } = server.tabs.at(-1)!;
      const isNew = await page.evaluate(
        () => 'response' in new window.library.cadence.ApiError('http', ''),
      );
      expect(isNew).toBe(build === 'new');
    }
    const [first, second] = server.tabs;
    await use(leads === 'old' ? { old: first, new: second } : { old: second, new: first });
    expect(errors).toEqual([]);
  },
});

/** Both tabs show the reply to request number `count`, which is the last, and came from `sender`. */
async function expectPoll(server: Server, count: number, sender = server.tabs[0]) {
  await server.expectInEveryTab(count);
  expect(await server.sent()).toBe(count);
  expect(server.leader().page.url()).toBe(sender.page.url());
}

/** Resets in a tab, and gives a way to read the values that it has shown since. */
async function reset(tab: Tab, key: string | undefined) {
  const before = (await tab.states()).length;
  await tab.page.evaluate((key) => window.polling.reset(key), key);
  return async () => [...new Set((await tab.states()).slice(before).map(({ value }) => value))];
}

const PAIRS = RELEASES.flatMap((release) => [
  { release, leads: 'old' as const },
  { release, leads: 'new' as const },
]);

for (const { release, leads } of PAIRS) {
  test.describe(`beside ${release}, when the ${leads} tab leads`, () => {
    test.use({ release, leads });

    test('it sends for both, hands over when hidden, and takes over again', async ({
      server,
      tabs,
      context,
    }) => {
      const [leader, follower] = [tabs[leads], server.tabs[1]];
      for (const count of [2, 3]) {
        await context.clock.runFor(INTERVAL);
        await expectPoll(server, count);
      }

      await setVisibility(leader.page, 'hidden');
      await context.clock.runFor(INTERVAL);
      await expect.poll(follower.value).toBe(4);
      await setVisibility(leader.page, 'visible');
      await expectPoll(server, 4, follower);
      await context.clock.runFor(INTERVAL);
      await expectPoll(server, 5, follower);

      await follower.page.close();
      await context.clock.runFor(INTERVAL);
      await expectPoll(server, 6);
    });

    test('a refresh in either tab is one request for both', async ({ server, tabs, context }) => {
      for (const [index, { page }] of [tabs.old, tabs.new].entries()) {
        await context.clock.runFor(100);
        // The new tab's promise has to resolve on a reply that the old tab fetched too.
        await page.evaluate(() => window.polling.refresh('count'));
        await expectPoll(server, 2 + index);
      }
    });

    test('a mutation in either tab holds both back, then refreshes both', async ({
      server,
      tabs,
      context,
    }) => {
      for (const [index, { page }] of [tabs.old, tabs.new].entries()) {
        const change = await page.evaluateHandle(() => {
          const subject = new window.library.rxjs.Subject();
          window.polling.mutate('count', subject).subscribe();
          return subject;
        });
        await expectPoll(server, 1 + index);
        await context.clock.runFor(3 * INTERVAL);
        await expectPoll(server, 1 + index);
        await change.evaluate((subject) => subject.complete());
        await expectPoll(server, 2 + index);
      }
    });

    test("a failure and the server's wait reach the tab that takes over", async ({
      server,
      tabs,
      context,
    }) => {
      const { answer } = server;
      const follower = server.tabs[1];
      server.answer = (response) => response.set('Retry-After', '4').sendStatus(429);
      await context.clock.runFor(INTERVAL);
      await expect
        .poll(follower.state)
        .toMatchObject({ status: 'retrying', value: 1, kind: 'http' });
      server.answer = answer;
      await tabs[leads].page.close();
      await context.clock.runFor(3999);
      expect(await server.sent()).toBe(2);
      await context.clock.runFor(INTERVAL);
      await expectPoll(server, 3, follower);
    });

    test('a reset in the new tab is one request for both', async ({ server, tabs, context }) => {
      // On a clock that stands still, this plays a message that takes a ms to arrive.
      await tabs.old.page.evaluate(() => {
        const { now } = Date;
        Date.now = () => now() + 1;
      });
      for (const [index, key] of ['count', undefined].entries()) {
        await context.clock.runFor(100);
        const shownSince = await reset(tabs.new, key);
        await expectPoll(server, 2 + index);
        expect(await shownSince()).toEqual([undefined, 2 + index]);
      }
    });
  });
}

// The new tab cannot tell whether a request of the reset's own ms was still the last user's.
test('a reset that the old tab hears within the ms is answered by a request of its own', async ({
  server,
  tabs,
  context,
}) => {
  await context.clock.runFor(100);
  const shownSince = await reset(tabs.new, 'count');
  await expect.poll(tabs.old.value).toBe(2);
  expect(await server.sent()).toBe(2);
  await context.clock.runFor(500);
  await expectPoll(server, 3, tabs.new);
  expect(await shownSince()).toEqual([undefined, 3]);
});
