import { BehaviorSubject, Subject } from 'rxjs';
import { record } from '../../../spec-support/polling';
import { usePollingTabs } from '../../../spec-support/polling-tabs';

describe('what one tab asks of a poll across tabs', () => {
  const { server, browser, pass, serve, openTab, pollingTab, tabs, values } = usePollingTabs();
  const roles = [
    ['the sending tab', 0],
    ['a following tab', 1],
  ] as const;

  for (const [role, index] of roles) {
    it(`empties every tab on a reset in ${role}, which drops the request under way`, async () => {
      const all = tabs(2);
      await serve(500);
      await pass(600);
      const old = server.take();
      all[index].api.reset();
      await pass(20);
      expect([old.cancelled, ...all.map(({ seen }) => seen.last.value)]).toEqual([
        true,
        undefined,
        undefined,
      ]);
      await serve(100);
      expect(all.map(({ seen }) => seen.last.value)).toEqual([2, 2]);
    });

    it(`resolves a refresh in ${role} with the new value there`, async () => {
      const all = tabs(2);
      await serve(500);
      let shown: unknown;
      all[index].api.refresh('a').then(() => (shown = all[index].seen.last.value));
      await serve(100);
      expect(shown).toBe(2);
    });

    it(`shows an update in ${role} alone, until the reply after its mutation`, async () => {
      const all = tabs(2);
      await serve(500);
      const change = new Subject<void>();
      record(all[index].api.mutate('a', change, { optimistic: () => 'edit' }));
      await serve(2000);
      change.complete();
      await serve(100);
      expect([values(all[index]), values(all[1 - index])]).toEqual([
        [1, 'edit', 2],
        [1, 2],
      ]);
    });

    it(`is not starved by refreshes from ${role}`, async () => {
      const all = tabs(2);
      let replies = 0;
      for (let call = 0; call < 30; call++) {
        all[index].api.refresh('a');
        await pass(100);
        if (server.open().length && call % 3 === 2) {
          server.reply(++replies);
        }
      }
      expect(all.map((tab) => values(tab).length > 5)).toEqual([true, true]);
    });

    it(`follows refreshOn in ${role} with one request`, async () => {
      const refreshOn = new Subject<void>();
      const all = [0, 1].map((it) =>
        pollingTab({ interval: 60_000, refreshOn: it === index ? refreshOn : undefined }),
      );
      await serve(500);
      refreshOn.next();
      await serve(3000);
      expect(all.map(values)).toEqual(Array(2).fill([1, 2]));
    });
  }

  it('takes no reply that crosses a reset on the way', async () => {
    browser.latency.message = 30;
    const [, follower] = tabs(2);
    await pass(200);
    server.reply('Ada');
    follower.api.reset();
    await serve(500);
    expect(values(follower)).toEqual([1]);
  });

  it("resets another tab's polls that do not share, by key", async () => {
    const { api } = openTab();
    const [mine, news] = ['/me', '/news'].map((url) => {
      const seen = record(api.watch(url));
      server.reply('old');
      return seen;
    });
    openTab().api.reset('/me');
    await pass(10);
    expect([mine.last.value, news.last.value]).toEqual([undefined, 'old']);
  });

  it('resets a body that is kept in a tab with no poll, which then stops listening', async () => {
    const { api, seen } = pollingTab({ keepFor: 60_000 });
    await serve(100);
    seen.leave();
    openTab().api.reset();
    await pass(10);
    expect(browser.channels.size).toBe(0);
    expect(record(api.poll('/a', { key: 'a', acrossTabs: true })).values).toEqual([]);
  });

  it('never goes back to what `push` replays to a tab that takes over', async () => {
    const [first, second] = [0, 1].map(() => pollingTab({ push: new BehaviorSubject(0.5) }));
    await serve(1500);
    first.seen.leave();
    await serve(1000);
    expect(second.seen.values.map(({ value }) => value).filter(Boolean)).not.toContain(0.5);
    expect(second.seen.last.value).toBe(3);
  });

  it('hands `previous` to a tab that takes over', async () => {
    const count = async (_: unknown, previous: any) => (previous ?? 0) + 1;
    const [first, second] = [0, 1].map(() => pollingTab({}, count));
    await pass(1500);
    first.seen.leave();
    await pass(1000);
    expect(values(second)).toEqual([1, 2, 3]);
  });
});
