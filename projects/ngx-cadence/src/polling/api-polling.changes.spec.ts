import { BehaviorSubject, defer, of, Subject } from 'rxjs';
import { record, usePolling } from '../../spec-support/polling';

describe('ApiPolling', () => {
  const { clock, server, api } = usePolling();

  describe('refresh', () => {
    it('drops the request under way, and restarts the interval', () => {
      record(api().poll('/a'));
      const dropped = server.take();
      clock.tick(1000);
      api().refresh('/a');
      expect(dropped.cancelled).toBeTrue();
      server.serve(5000, () => server.reply(1));
      expect(server.sentAt).toEqual([0, 1000, 6000]);
    });

    it('reaches the polls with its key, or all without one', () => {
      const calls: string[] = [];
      for (const key of ['a', 'b', undefined]) {
        record(api().poll(() => of(calls.push(key ?? 'none')), { key }));
      }
      calls.length = 0;
      api().refresh('b');
      api().refresh('nobody');
      api().refresh();
      expect(calls).toEqual(['b', 'a', 'b', 'none']);
    });
  });

  describe('mutate', () => {
    let change: Subject<string>;
    beforeEach(() => (change = new Subject()));

    it('does nothing before a subscriber', () => {
      record(api().poll('/a'));
      api().mutate('/a', change);
      expect([server.open().length, change.observed]).toEqual([1, false]);
    });

    it('drops the poll under way, sends none that falls due, then refreshes', () => {
      const seen = record(api().watch('/a'));
      const saved = record(api().mutate('/a', change));
      api().refresh('/a');
      clock.tick(60_000);
      change.next('saved');
      expect([server.open(), seen.last.fetching, seen.last.nextAt]).toEqual([[], false, undefined]);
      change.complete();
      expect([saved.values, saved.completed, server.sentAt]).toEqual([
        ['saved'],
        true,
        [0, 60_000],
      ]);
    });

    it('refreshes after an error, which it passes on, and after unsubscribing', () => {
      record(api().poll('/a'));
      server.reply(1);
      const failed = record(api().mutate('/a', change));
      change.error('refused');
      server.reply(1);
      record(api().mutate('/a', new Subject())).leave();
      expect([failed.error, server.sentAt.length]).toEqual(['refused', 3]);
    });

    it('may be an operation that starts at the polled URL', () => {
      record(api().poll('/jobs'));
      server.reply([]);
      record(api().mutate('/jobs', api().operation({ url: '/jobs' })));
      server.reply(null, { Location: '/jobs/1' }, 202);
      server.reply('result');
      expect(server.take().request.url).toBe('/jobs');
    });

    it('waits for the last of overlapping mutations', () => {
      record(api().poll('/a'));
      record(api().mutate('/a', change));
      record(api().mutate('/a', of('quick')));
      expect(server.open()).toEqual([]);
      change.complete();
      expect(server.open().length).toBe(1);
    });

    it('holds back a poll that starts during the mutation, and no poll with another key', () => {
      record(api().mutate('a', change));
      record(api().poll('/a', { key: 'a' }));
      record(api().poll('/b'));
      expect(server.take().request.url).toBe('/b');
      change.complete();
      expect(server.take().request.url).toBe('/a');
    });

    it('keeps the old value from a late subscriber, and from one that resumes', () => {
      const paused = new BehaviorSubject(false);
      const editor = record(api().poll('/a', { paused }));
      record(api().poll('/a'));
      server.reply('first');
      paused.next(true);
      server.serve(5000, () => server.reply('old'));
      record(api().mutate('/a', change));
      paused.next(false);
      const late = record(api().poll('/a'));
      change.complete();
      server.reply('new');
      expect([editor.values, late.values]).toEqual([['first', 'new'], ['new']]);
    });
  });

  describe('push', () => {
    let push: Subject<number>;
    beforeEach(() => (push = new Subject()));

    it('is emitted like a reply, and postpones the next poll', () => {
      const seen = record(api().poll('/a', { push, parse: (body) => Number(body) * 10 }));
      server.reply(1);
      clock.tick(4000);
      [1, 2].forEach((value) => push.next(value));
      clock.tick(5000);
      expect([seen.values, server.sentAt]).toEqual([
        [10, 20],
        [0, 9000],
      ]);
    });

    it('outranks a request under way', () => {
      const seen = record(api().poll('/a', { push }));
      push.next(2);
      expect([seen.values, server.open()]).toEqual([[2], []]);
    });

    it("clears a failure, but not the server's wait", () => {
      const seen = record(api().watch('/a', { push }));
      server.fail(429, { 'Retry-After': '60' });
      clock.tick(10_000);
      push.next(1);
      expect(seen.last.status).toBe('live');
      clock.tick(50_000);
      expect(server.sentAt).toEqual([0, 60_000]);
    });

    it('is ignored during a mutation', () => {
      const seen = record(api().poll('/a', { push }));
      record(api().mutate('/a', new Subject()));
      push.next(1);
      expect(seen.values).toEqual([]);
    });

    it('is subscribed again with backoff when it fails or ends, while polling goes on', () => {
      const subscribedAt: number[] = [];
      const onError = jasmine.createSpy();
      const socket = defer(() => (subscribedAt.push(clock.elapsed()), (push = new Subject())));
      const seen = record(api().watch('/a', { push: socket, onError }));
      const pass = (ms: number) => server.serve(ms, () => server.reply(1));
      push.error('cut');
      pass(1000);
      push.complete();
      pass(2000);
      push.error('cut');
      pass(4000);
      push.next(2);
      push.complete();
      pass(1000);
      expect(subscribedAt).toEqual([0, 1000, 3000, 7000, 8000]);
      expect(server.sentAt).toEqual([0, 5000]);
      expect(onError.calls.allArgs().map(([error]) => error.cause)).toEqual(['cut', 'cut']);
      expect(seen.values.filter(({ error }) => error)).toEqual([]);
      push.complete();
      seen.leave();
      expect(clock.timers()).toBe(0);
    });

    it('does not starve polling by replaying an old value each time it is subscribed again', () => {
      const seen = record(api().poll('/a', { push: of('replayed') }));
      server.serve(10_000, () => server.reply('polled'));
      expect([seen.values, server.sentAt]).toEqual([
        ['replayed', 'polled'],
        [0, 5000, 10_000],
      ]);
    });

    it('is subscribed once for all who name it, until the last of them leaves', () => {
      const connect = jasmine.createSpy().and.returnValue(push);
      const options = { push: defer<any>(connect) };
      const plain = record(api().poll('/a'));
      const [first, second] = [
        record(api().poll('/a', options)),
        record(api().poll('/a', options)),
      ];
      first.leave();
      push.next(1);
      second.leave();
      expect([connect.calls.count(), plain.values, push.observed]).toEqual([1, [1], false]);
    });
  });
});
