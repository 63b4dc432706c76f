import { BehaviorSubject, defer, of, Subject } from 'rxjs';
import { record, usePolling } from '../../../spec-support/polling';

describe('reset', () => {
  const { clock, server, api } = usePolling();

  it('forgets the value and the failures, drops the request under way, and loads again', () => {
    const seen = record(api().watch('/me'));
    server.reply('Ada');
    server.serve(5000, () => server.fail(503));
    clock.tick(1000);
    const dropped = server.take();
    const before = seen.values.length;
    api().reset();
    expect(dropped.cancelled).toBeTrue();
    server.reply('Bob');
    const states = seen.values.slice(before);
    expect(states.map(({ status, value, error }) => [status, value, error])).toEqual([
      ['loading', undefined, undefined],
      ['live', 'Bob', undefined],
    ]);
  });

  it("emits the next user's value even if it is equal, and none to a late subscriber before", () => {
    const seen = record(api().poll('/cart'));
    server.reply([]);
    api().reset();
    const late = record(api().poll('/cart'));
    expect(late.values).toEqual([]);
    server.reply([]);
    expect(seen.values).toEqual([[], []]);
  });

  it('reaches only the polls that it names', () => {
    const [mine, shared] = ['/me', '/news'].map((url) => {
      const seen = record(api().watch(url));
      server.reply(url);
      return seen;
    });
    api().reset((key) => key === '/me');
    expect([mine.last.value, shared.last.value]).toEqual([undefined, '/news']);
    expect(server.take().request.url).toBe('/me');
  });

  it('revives a poll that has failed, and empties one that is paused', () => {
    const failed = record(api().watch('/a'));
    server.fail(401);
    const paused = new BehaviorSubject(false);
    const resting = record(api().watch('/b', { paused }));
    server.reply('Ada');
    paused.next(true);
    api().reset();
    expect([failed.last.status, resting.last.value]).toEqual(['loading', undefined]);
  });

  it('forgets `previous`, and a kept body', () => {
    const count = record(api().poll<number>((_, previous) => of((previous ?? 0) + 1)));
    const kept = record(api().poll('/a', { keepFor: 60_000 }));
    server.reply('Ada');
    kept.leave();
    clock.tick(5000);
    api().reset();
    const returned = record(api().poll('/a', { keepFor: 60_000 }));
    expect([count.values, returned.values, server.open().length]).toEqual([[1, 2, 1], [], 1]);
  });

  it("does not lay the last user's update on the next one's body", () => {
    const seen = record(api().watch<string[]>('/list'));
    server.reply(['Ada']);
    const change = new Subject<void>();
    record(api().mutate('/list', change, { optimistic: (list: string[]) => [...list, 'edit'] }));
    api().reset();
    expect(seen.last.value).toBeUndefined();
    change.complete();
    server.reply(['Bob']);
    expect(seen.last.value).toEqual(['Bob']);
  });

  it('connects `push` anew, and takes no replay from it', () => {
    const socket = new BehaviorSubject('Ada');
    const connect = jasmine.createSpy().and.returnValue(socket);
    const seen = record(api().watch('/me', { push: defer(connect) }));
    api().reset();
    expect([seen.last.value, connect.calls.count()]).toEqual([undefined, 2]);
  });

  it('waits out an error response, for a subscriber who comes later too', () => {
    const seen = record(api().watch('/a'));
    server.fail(429, { 'Retry-After': '60' });
    clock.tick(10_000);
    api().reset();
    expect([seen.last.status, seen.last.error]).toEqual(['loading', undefined]);
    seen.leave();
    api().reset();
    record(api().watch('/a'));
    clock.tick(50_000);
    expect(server.sentAt).toEqual([0, 60_000]);
  });

  it('does not leave the next user with nothing for the hint on a good reply', () => {
    record(api().poll('/a'));
    server.reply('Ada', { 'X-Poll-Interval': '60' });
    api().reset();
    expect(server.sentAt).toEqual([0, 0]);
  });
});
