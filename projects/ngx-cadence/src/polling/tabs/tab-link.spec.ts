import { of, Subject } from 'rxjs';
import { record } from '../../../spec-support/polling';
import { usePollingTabs } from '../../../spec-support/polling-tabs';

describe('a poll across tabs', () => {
  const { clock, server, browser, pass, serve, seconds, openTab, pollingTab, tabs, values } =
    usePollingTabs();

  it('costs five tabs what it costs one, and leaves nothing behind', async () => {
    const all = tabs(5);
    await serve(3500);
    expect(seconds()).toEqual([0, 1, 2, 3]);
    expect(all.map(values)).toEqual(Array(5).fill([1, 2, 3, 4]));
    await pass(600);
    expect(all.map(({ seen }) => seen.last.fetching)).toEqual(Array(5).fill(true));
    all.forEach(({ seen }) => seen.leave());
    await pass(20);
    expect([clock.timers(), browser.claims(), browser.channels.size]).toEqual([0, 0, 0]);
  });

  it('shows a late tab the latest value at once, also during a failure', async () => {
    tabs(1);
    await serve(100);
    await pass(1000, () => server.fail(500));
    const late = pollingTab();
    await pass(10);
    expect(late.seen.last).toEqual(jasmine.objectContaining({ status: 'retrying', value: 1 }));
    expect([late.seen.last.error?.status, server.sentAt.length]).toEqual([500, 2]);
  });

  for (const how of ['closes', 'hides']) {
    it(`keeps the schedule when the polling tab ${how}`, async () => {
      const [first, second] = tabs(2);
      await serve(300);
      (how === 'closes' ? first.seen.leave : first.hide)();
      await serve(750);
      expect([seconds(), values(second)]).toEqual([
        [0, 1],
        [1, 2],
      ]);
    });
  }

  it('asks again at once when the polling tab closes in mid-request', async () => {
    const [first] = tabs(2);
    await pass(100);
    first.seen.leave();
    await pass(200);
    expect([seconds(), server.open().length]).toEqual([[0, 0], 1]);
  });

  it('does not repeat a request whose outcome arrives after the lock', async () => {
    browser.latency.message = 30;
    const [, second] = tabs(2);
    await pass(100);
    server.fail(401);
    await pass(5000);
    expect([second.seen.last.status, server.sentAt.length]).toEqual(['failed', 1]);
  });

  it('keeps a backoff and a Retry-After through a hand-over', async () => {
    const [first, second] = tabs(3, { interval: 2000 });
    await pass(1500, () => server.fail(500));
    first.seen.leave();
    await pass(2000, () => server.fail(429, { 'Retry-After': '9' }));
    second.seen.leave();
    await serve(9000);
    expect(seconds()).toEqual([0, 1, 3, 12]);
  });

  it('tells a new tab of a Retry-After that only a hidden tab knows', async () => {
    const [first] = tabs(1);
    await pass(100, () => server.fail(429, { 'Retry-After': '5' }));
    first.hide();
    await pass(1000);
    const late = pollingTab();
    await serve(4500);
    expect([seconds(), values(late)]).toEqual([[0, 5], [1]]);
  });

  it('does not pass on to a new tab a final failure of an old one', async () => {
    tabs(1);
    await pass(100, () => server.fail(401));
    const late = pollingTab();
    await serve(100);
    expect(late.seen.last.status).toBe('live');
  });

  it('goes at the pace of the most eager tab', async () => {
    pollingTab({ interval: 60_000 });
    pollingTab();
    await serve(3900);
    expect(seconds()).toEqual([0, 1, 2, 3]);
  });

  describe('whose polling tab freezes', () => {
    /** Leaves a tab behind a lock that is never released, and returns a way to speak as its holder. */
    async function behindFrozenTab() {
      const [first] = tabs(1);
      await serve(100);
      void browser.locks
        .request(browser.lockNames()[0], {}, () => new Promise(() => 0))
        .catch(() => 0);
      const other = pollingTab();
      await pass(100);
      first.seen.leave();
      const channel = new BroadcastChannel('ngx-cadence:a');
      const replay = (type: string, change = {}) =>
        channel.postMessage({
          ...browser.posted.find((message) => message.type === type),
          ...change,
        });
      return { other, replay };
    }

    it('takes over half a second after a request was due', async () => {
      const { other } = await behindFrozenTab();
      await serve(1400);
      expect(values(other)).toEqual([1, 2]);
    });

    it('takes over half a second after a request has timed out', async () => {
      const { other, replay } = await behindFrozenTab();
      replay('attempt');
      await serve(2400);
      expect(values(other)).toEqual([1]);
      await serve(200);
      expect(values(other)).toEqual([1, 2]);
    });

    it('ignores the old reply that it brings on thawing', async () => {
      const { other, replay } = await behindFrozenTab();
      await serve(1400);
      replay('outcome', { reading: { body: 'stale', at: 0 } });
      await pass(100);
      expect(values(other)).toEqual([1, 2]);
    });
  });

  it('carries a refresh from any tab, with a key or without', async () => {
    const [, second] = tabs(2, { interval: Infinity });
    await serve(100);
    for (const refresh of [
      () => second.api.refresh('a'),
      () => second.api.refresh(),
      () => openTab().api.refresh('a'),
    ]) {
      refresh();
      await serve(100);
    }
    await serve(2000);
    expect(values(second)).toEqual([1, 2, 3, 4]);
  });

  it('holds every tab back during a mutation, a new one too', async () => {
    const [first] = tabs(2);
    await pass(100);
    const change = new Subject();
    record(openTab().api.mutate('a', change));
    await pass(100);
    const late = pollingTab();
    await pass(5000);
    expect([server.open(), server.sentAt.length]).toEqual([[], 1]);
    change.complete();
    await serve(100);
    expect([values(first), values(late)]).toEqual([[1], [1]]);
  });

  it('gives no new tab a value that was read during a mutation', async () => {
    const change = new Subject();
    record(openTab().api.mutate('a', change));
    tabs(1);
    await pass(100, () => server.reply('old'));
    change.complete();
    const late = pollingTab();
    await pass(100);
    await serve(100);
    expect(values(late)).toEqual([1]);
  });

  it('ignores a reply that crosses its own mutation on the way', async () => {
    const [, second] = tabs(2);
    await pass(100);
    server.reply('old');
    record(second.api.mutate('a', of('saved')));
    await serve(100);
    expect(values(second)).toEqual([1]);
  });

  it('goes on after 30 s if the saving tab has died', async () => {
    tabs(1);
    await serve(100);
    record(openTab().api.mutate('a', new Subject()));
    await serve(30_100);
    expect(seconds()).toEqual([0, 30]);
  });

  it('subscribes to `push` in the polling tab only', async () => {
    const sockets = [new Subject<string>(), new Subject<string>()];
    const [first, second] = sockets.map((push) => pollingTab({ push }));
    await serve(100);
    expect(sockets.map(({ observed }) => observed)).toEqual([true, false]);
    sockets[0].next('pushed');
    first.hide();
    await pass(100);
    expect(values(second)).toEqual([1, 'pushed']);
    expect(sockets.map(({ observed }) => observed)).toEqual([false, true]);
  });

  it('keeps requests that differ apart, and header values out of every name', async () => {
    for (const Authorization of ['secret-1', 'secret-2']) {
      pollingTab({}, { url: '/a', headers: { Authorization } });
    }
    await pass(100);
    expect(server.open().length).toBe(2);
    const names = [browser.lockNames(), [...browser.channels].map(({ name }) => name)];
    expect(JSON.stringify([names, browser.posted])).not.toContain('secret');
  });

  describe('polls by itself', () => {
    it('next to a release that it cannot understand', async () => {
      tabs(2);
      await serve(100);
      new BroadcastChannel('ngx-cadence:a').postMessage({ version: 2 });
      await pass(1000);
      expect(server.open().length).toBe(2);
    });

    it('for a value that cannot be cloned', async () => {
      const all = [1, 2].map((id) => pollingTab({}, () => of({ id, method: Math.abs })));
      await pass(100);
      expect(all.map(({ seen }) => (seen.last.value as any).id)).toEqual([1, 2]);
      expect(browser.claims()).toBe(0);
    });

    it('without Web Locks', () => {
      (Object.getOwnPropertyDescriptor(navigator, 'locks')!.get as jasmine.Spy).and.returnValue(
        undefined,
      );
      tabs(2);
      expect(server.open().length).toBe(2);
    });

    it('where locks are forbidden', async () => {
      spyOn(browser.locks, 'request').and.rejectWith(new DOMException('', 'SecurityError'));
      tabs(2);
      await pass(100);
      expect(server.open().length).toBe(2);
    });
  });
});
