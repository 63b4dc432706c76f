import { TestBed } from '@angular/core/testing';
import { of } from 'rxjs';
import { record, usePolling } from '../../../spec-support/polling';
import { provideApiPolling } from '../api-polling-module';

describe('keepFor', () => {
  const { clock, server, api } = usePolling();
  const visit = (url = '/a', keepFor: number | undefined = 60_000) =>
    record(api().watch(url, { keepFor }));
  function visitAndLeave(url?: string) {
    const seen = visit(url);
    server.reply('kept');
    seen.leave();
  }

  it('gives a returning subscriber the body at once, and a request when one is due', () => {
    visitAndLeave();
    expect(clock.timers()).toBe(0);
    clock.tick(2000);
    const [first] = visit().values;
    expect([first.status, first.value, first.updatedAt]).toEqual([
      'live',
      'kept',
      Date.now() - 2000,
    ]);
    clock.tick(3000);
    expect(server.sentAt).toEqual([0, 5000]);
  });

  it('sends at once beside a body that is overdue', () => {
    visitAndLeave();
    clock.tick(30_000);
    expect([visit().last.value, server.sentAt]).toEqual(['kept', [0, 30_000]]);
  });

  it('counts from the leaving, and no longer', () => {
    const seen = record(api().poll('/a', { keepFor: 1000, interval: Infinity }));
    server.reply('kept');
    clock.tick(10_000);
    seen.leave();
    clock.tick(999);
    const back = visit('/a', 1000);
    back.leave();
    clock.tick(1000);
    expect([back.last.value, visit().last.value]).toEqual(['kept', undefined]);
  });

  it('keeps nothing by default', () => {
    const seen = record(api().poll('/a'));
    server.reply('gone');
    seen.leave();
    expect(visit().last.value).toBeUndefined();
  });

  it('can be set for the app', () => {
    TestBed.configureTestingModule({ providers: [provideApiPolling({ keepFor: 1000 })] });
    const seen = record(api().poll('/a'));
    server.reply('kept');
    seen.leave();
    expect(record(api().poll('/a')).values).toEqual(['kept']);
  });

  it('keeps the 100 latest bodies', () => {
    for (let page = 0; page <= 100; page++) {
      visitAndLeave(`/${page}`);
    }
    expect(['/0', '/1'].map((url) => visit(url).last.value)).toEqual([undefined, 'kept']);
  });

  it("keeps every server's wait, however many polls have left", () => {
    const urls = Array.from({ length: 300 }, (_, page) => `/${page}`);
    for (const url of urls) {
      const seen = visit(url);
      server.fail(429, { 'Retry-After': '60' });
      seen.leave();
    }
    urls.forEach((url) => visit(url));
    expect(server.open()).toEqual([]);
  });

  it('keeps no body that a mutation has outdated', () => {
    visitAndLeave();
    record(api().mutate('/a', of(1)));
    expect([visit().last.value, server.open().length]).toEqual([undefined, 1]);
  });

  it('lets a reset find the body by the key of a subscriber that left before the last', () => {
    const named = record(api().watch('/a', { key: 'me', keepFor: 60_000 }));
    const unnamed = visit('/a', 0);
    server.reply('theirs');
    named.leave();
    unnamed.leave();
    api().reset('me');
    expect(visit().last.value).toBeUndefined();
  });

  it('owes a request for a refresh that came meanwhile', () => {
    visitAndLeave();
    api().refresh('/a');
    expect([visit().last.value, server.open().length]).toEqual(['kept', 1]);
  });

  it('keeps a body through a passing failure, but not through a final one', () => {
    const keptAfter = (status: number) => {
      const seen = visit(`/${status}`);
      server.reply('kept');
      server.serve(5000, () => server.fail(status));
      seen.leave();
      const back = visit(`/${status}`);
      back.leave();
      return back.last.value;
    };
    expect([503, 401].map(keptAfter)).toEqual(['kept', undefined]);
  });

  it('hands a function its kept body as `previous`', () => {
    const count = api().poll<number>((_, previous) => of((previous ?? 0) + 1), {
      key: 'count',
      keepFor: 60_000,
    });
    record(count).leave();
    clock.tick(5000);
    expect(record(count).values).toEqual([1, 2]);
  });

  it('refuses a duration that is none', () => {
    expect(() => visit('/a', -1)).toThrowError(RangeError, /keepFor/);
  });
});
