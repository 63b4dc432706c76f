import { HttpClient } from '@angular/common/http';
import { signal } from '@angular/core';
import { TestBed } from '@angular/core/testing';
import { of } from 'rxjs';
import { settled, usePolling } from '../../spec-support/polling';
import { injectPoll } from './inject-poll';

describe('injectPoll on a screen', () => {
  const { server, api } = usePolling();
  const start = <T>(...[source, options]: Parameters<typeof injectPoll<T>>) => {
    const poll = TestBed.runInInjectionContext(() => injectPoll(source, options));
    TestBed.tick();
    return poll;
  };

  describe('with keepPrevious', () => {
    function table() {
      const page = signal<number | undefined>(1);
      const poll = start(() => page() && (`/rows/${page()}` as any), { keepPrevious: true });
      server.reply('one');
      const turn = (to: number | undefined) => (page.set(to), TestBed.tick());
      return { page, poll, turn, shown: () => [poll.status(), poll.value()] };
    }

    it('never goes blank, however many pages are passed over', () => {
      const { page, turn, shown } = table();
      page.set(2);
      expect(shown()).toEqual(['loading', 'one']);
      turn(3);
      turn(4);
      expect(shown()).toEqual(['loading', 'one']);
      server.reply('four');
      expect(shown()).toEqual(['live', 'four']);
    });

    it('does not pass the old page off as one that has failed', () => {
      const { turn, shown } = table();
      turn(2);
      server.fail(503);
      expect(shown()).toEqual(['retrying', undefined]);
    });

    it('shows nothing while it is idle, or afterwards', () => {
      const { turn, shown } = table();
      turn(undefined);
      expect(shown()).toEqual(['idle', undefined]);
      turn(2);
      expect(shown()).toEqual(['loading', undefined]);
    });

    for (const keys of [undefined, '/rows/1', '/rows/2']) {
      it(`drops the old page on a reset of ${keys ?? 'all'}`, () => {
        const { turn, shown } = table();
        turn(2);
        api().reset(keys);
        expect(shown()).toEqual(['loading', undefined]);
      });
    }

    it('drops the old page on a reset that comes before the new source has started', () => {
      const { page, shown } = table();
      page.set(2);
      api().reset();
      TestBed.tick();
      expect(shown()).toEqual(['loading', undefined]);
    });

    it('keeps the old page through a reset of something else', () => {
      const { turn, shown } = table();
      turn(2);
      api().reset('/other');
      expect(shown()).toEqual(['loading', 'one']);
    });
  });

  describe('refresh', () => {
    it('sends only its own query, where two have one URL', () => {
      const [mine] = ['mine', 'other'].map((body) => {
        const poll = start(() => ({ url: '/graphql', method: 'POST', body }));
        server.fail(429, { 'Retry-After': '60' });
        return poll;
      });
      mine.refresh();
      expect(server.take().request.body).toBe('mine');
    });

    it('resolves with the new value showing', async () => {
      const poll = start(() => '/a');
      server.reply('old');
      const shown = poll.refresh().then(() => poll.value());
      await Promise.resolve();
      server.reply('new');
      expect(await shown).toBe('new');
    });

    it('waits for a source that has not started yet, and sends it once', async () => {
      const url = signal('/a');
      const poll = start(url);
      server.reply('a');
      url.set('/b');
      const refresh = poll.refresh();
      TestBed.tick();
      expect(await settled(refresh)).toBeFalse();
      server.reply('b');
      expect([await settled(refresh), poll.value(), server.sentAt.length]).toEqual([true, 'b', 2]);
    });

    it('resolves for a poll that is idle', async () => {
      expect(await settled(start(() => undefined).refresh())).toBeTrue();
    });

    for (const by of ['its ref', 'its key']) {
      it(`runs a finished job again, by ${by}`, () => {
        const poll = start(() => '/job', { until: (state) => state === 'finished' });
        server.reply('finished');
        expect(poll.status()).toBe('done');
        void (by === 'its ref' ? poll.refresh() : api().refresh('/job'));
        server.reply('running');
        expect([poll.status(), poll.value()]).toEqual(['live', 'running']);
        server.serve(20_000, () => server.reply('finished'));
        expect([poll.status(), server.sentAt]).toEqual(['done', [0, 0, 5000]]);
      });
    }

    it('leaves a finished job alone when it names no poll', () => {
      start(() => '/job', { until: () => true });
      server.reply('finished');
      api().refresh();
      expect(server.open()).toEqual([]);
    });
  });

  describe("with a fixed key for a service's changing call", () => {
    function user(id = signal(1)) {
      const source = () => TestBed.inject(HttpClient).get(`/users/${id()}`);
      return { id, poll: start(source, { key: 'user', keepFor: 60_000 }) };
    }

    it("does not take the old call's kept body for the new one's", () => {
      const { id, poll } = user();
      server.reply('Ada');
      id.set(2);
      TestBed.tick();
      expect([poll.value(), server.take().request.url]).toEqual([undefined, '/users/2']);
      expect(console.warn).not.toHaveBeenCalled();
    });

    it('warns if another subscriber keeps the old call running', () => {
      const [{ id }] = [user(), user()];
      id.set(2);
      TestBed.tick();
      expect(console.warn).toHaveBeenCalledOnceWith(jasmine.stringMatching(/"user".*`key`/));
    });
  });

  describe('with a live key', () => {
    it('answers to the new key alone, and shows nothing from under the old one', () => {
      const user = signal('ada');
      const poll = start(() => '/me', { key: () => `me:${user()}` });
      server.reply('Ada');
      user.set('bob');
      expect(poll.value()).toBeUndefined();
      TestBed.tick();
      server.reply('Bob');
      api().refresh('me:ada');
      expect(server.open().length).toBe(0);
      api().refresh('me:bob');
      expect(server.open().length).toBe(1);
    });

    it("keeps each of a service's calls apart", () => {
      const id = signal(1);
      const load = jasmine.createSpy().and.callFake((it) => of(`user ${it}`));
      const poll = start(() => load(id()), { key: () => `user:${id()}`, keepFor: 60_000 });
      const shown = [2, 1].map((next) => (id.set(next), TestBed.tick(), poll.value()));
      expect(shown).toEqual(['user 2', 'user 1']);
    });
  });
});
