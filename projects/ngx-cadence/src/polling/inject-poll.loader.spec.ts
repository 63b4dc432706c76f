import { HttpClient, HttpParams, provideHttpClient, withInterceptors } from '@angular/common/http';
import { provideHttpClientTesting } from '@angular/common/http/testing';
import { Component, ErrorHandler, Injectable, input, PLATFORM_ID, signal } from '@angular/core';
import { TestBed } from '@angular/core/testing';
import { NEVER, of, tap } from 'rxjs';
import { record, settled, usePolling } from '../../spec-support/polling';
import { usePollingTabs } from '../../spec-support/polling-tabs';
import { IS_POLL } from '../http/is-poll';
import { ApiPolling } from './api-polling';
import { injectPoll, PollRef } from './inject-poll';
import { injectPolls } from './inspection/inject-polls';
import { pollInterceptor } from './requests/poll-interceptor';
import { toResource } from './to-resource';

const start = <R>(create: () => R) => {
  const poll = TestBed.runInInjectionContext(create);
  TestBed.tick();
  return poll;
};
const get = (id: unknown) => TestBed.inject(HttpClient).get<string>(`/rows/${id}`);
const warnings = () => (console.warn as jasmine.Spy).calls.allArgs().map(([text]) => text);

describe('injectPoll({ params, loader })', () => {
  const { clock, server, api } = usePolling();
  const urls = () => server.open().map(({ request }) => request.url);
  const pollRow = (id: () => unknown, options = {}) =>
    start(() => injectPoll({ params: id, loader: ({ params }) => get(params), ...options }));

  it('keeps its request while params are rebuilt with the same content', () => {
    const row = signal({ id: 1, seen: 0 });
    const poll = start(() =>
      injectPoll({
        params: () => ({ ids: [row().id], since: new Date(5) }),
        loader: ({ params }) => get(params.ids[0]),
      }),
    );
    for (let seen = 1; seen < 10; seen++) {
      row.set({ id: 1, seen });
      TestBed.tick();
    }
    server.reply('one');
    expect([poll.value(), server.sentAt.length, warnings()]).toEqual(['one', 1, []]);

    row.set({ id: 2, seen: 0 });
    expect([poll.status(), poll.value()]).toEqual(['loading', undefined]);
    TestBed.tick();
    expect(urls()).toEqual(['/rows/2']);
  });

  it('calls the loader for each attempt, with the last body, and follows none of its signals', () => {
    const factor = signal(2);
    const poll = start(() =>
      injectPoll({ loader: (_, previous?: number) => of((previous ?? 1) * factor()) }),
    );
    factor.set(10);
    TestBed.tick();
    expect(poll.value()).toBe(2);
    clock.tick(5000);
    expect(poll.value()).toBe(20);
  });

  it('takes a promise, and aborts it when the params change', async () => {
    const id = signal(1);
    const signals: AbortSignal[] = [];
    const poll = start(() =>
      injectPoll({
        params: id,
        loader: ({ params, abortSignal }) => {
          signals.push(abortSignal);
          return params === 1 ? new Promise<string>(() => undefined) : Promise.resolve('two');
        },
      }),
    );
    id.set(2);
    TestBed.tick();
    await settled(Promise.resolve());
    expect([poll.value(), signals.map((it) => it.aborted)]).toEqual(['two', [true, false]]);
  });

  it('is idle for undefined alone', () => {
    const id = signal<unknown>(undefined);
    const poll = pollRow(id);
    expect([poll.status(), urls()]).toEqual(['idle', []]);
    for (const falsy of [0, '', false, null]) {
      id.set(falsy);
      TestBed.tick();
      expect(urls()).toEqual([`/rows/${falsy}`]);
    }
  });

  it('waits for a required input', () => {
    @Component({ template: '{{ row.value() }}' })
    class Row {
      readonly id = input.required<number>();
      readonly row = injectPoll({ params: this.id, loader: ({ params }) => get(params) });
    }
    const fixture = TestBed.createComponent(Row);
    fixture.componentRef.setInput('id', 7);
    fixture.detectChanges();
    expect(urls()).toEqual(['/rows/7']);
    fixture.destroy();
    expect(urls()).toEqual([]);
  });

  it('reports params that throw, and goes on when they next give a value', () => {
    const handleError = spyOn(TestBed.inject(ErrorHandler), 'handleError');
    const onError = jasmine.createSpy();
    const row = signal<{ id: number } | null>({ id: 1 });
    const poll = pollRow(() => row()!.id, { onError });
    row.set(null);
    TestBed.tick();
    expect([poll.status(), urls()]).toEqual(['failed', []]);
    expect(handleError).toHaveBeenCalledOnceWith(jasmine.any(TypeError));
    expect(onError).toHaveBeenCalledOnceWith(poll.error());

    row.set({ id: 1 });
    TestBed.tick();
    server.reply('one');
    expect([poll.status(), poll.value(), poll.error()]).toEqual(['live', 'one', undefined]);
  });

  it('names an option that is wrong', () => {
    const wrong = (options: any) => () => start(() => injectPoll(options));
    expect(wrong({ params: 1, loader: get })).toThrowError(RangeError, /^params/);
    expect(wrong({ loader: NEVER })).toThrowError(RangeError, /^loader/);
    expect(wrong({})).toThrowError(RangeError, /^loader/);
    expect(wrong({ loader: get, initialDelay: -1 })).toThrowError(RangeError, /^initialDelay/);
    expect(wrong({ loader: get, paused: true })).toThrowError(RangeError, /^paused/);
    expect(wrong('/rows')).toThrowError(RangeError, /^source/);
  });

  it('fails for a loader that returns a URL, a list or nothing', () => {
    for (const result of ['/rows', [1, 2], undefined]) {
      const poll = start(() => injectPoll({ loader: () => result as any }));
      expect([poll.status(), poll.error()?.message]).toEqual([
        'failed',
        jasmine.stringContaining('`loader` must return'),
      ]);
    }
  });

  describe('with a key', () => {
    const family = (...ids: unknown[]) => ids.map((id) => pollRow(() => id, { key: 'row' }));
    const answerAll = () => {
      for (const request of server.open().splice(0)) {
        request.flush(request.request.url);
      }
    };

    it('shares a loop only where the params are equal too', () => {
      family(1, 1, '1', 2, { a: 1, b: [2] }, { b: [2], a: 1 }, { a: 1, b: [3] });
      expect(urls().length).toBe(5);
    });

    it('refreshes the family by its key, and one row by its own refresh', () => {
      const [first] = family(1, 2);
      answerAll();
      void first.refresh();
      expect(urls()).toEqual(['/rows/1']);
      answerAll();
      void api().refresh('row');
      expect(urls()).toEqual(['/rows/1', '/rows/2']);
    });

    it('mutates and resets the family', () => {
      const rows = family(1, 2);
      answerAll();
      const mutation = record(api().mutate('row', NEVER, { optimistic: (it: string) => `${it}!` }));
      expect(rows.map((row) => row.value())).toEqual(['/rows/1!', '/rows/2!']);
      mutation.leave();
      api().reset('row');
      expect(rows.map((row) => row.value())).toEqual([undefined, undefined]);
    });

    it('keeps a value for each params, until a reset', () => {
      const id = signal(1);
      const poll = pollRow(id, { key: 'row', keepFor: 60_000 });
      const goTo = (next: number) => {
        id.set(next);
        TestBed.tick();
        return poll.value();
      };
      answerAll();
      expect(goTo(2)).toBeUndefined();
      answerAll();
      expect(goTo(1)).toBe('/rows/1');
      api().reset('row');
      expect([goTo(2), warnings()]).toEqual([undefined, []]);
    });

    it('makes one request for new params and a refresh in the same turn', () => {
      const id = signal(1);
      const poll = pollRow(id, { key: 'row', keepPrevious: true });
      answerAll();
      id.set(2);
      void poll.refresh();
      TestBed.tick();
      expect([poll.value(), urls(), server.sentAt.length]).toEqual(['/rows/1', ['/rows/2'], 2]);
    });
  });

  it('keeps the values of its own earlier params without a key, and shares them with no other', () => {
    const id = signal(1);
    const poll = pollRow(id, { keepFor: 60_000 });
    server.reply('one');
    id.set(2);
    TestBed.tick();
    const other = pollRow(() => 1, { keepFor: 60_000 });
    id.set(1);
    TestBed.tick();
    expect([poll.value(), other.value()]).toEqual(['one', undefined]);
  });

  it("works through an app's subclass of ApiPolling that wraps its streams", () => {
    @Injectable()
    class LoggedPolling extends ApiPolling {
      override watch<T>(...args: Parameters<typeof ApiPolling.prototype.watch<T>>) {
        return super.watch(...args).pipe(tap(() => undefined));
      }
    }
    TestBed.configureTestingModule({
      providers: [{ provide: ApiPolling, useClass: LoggedPolling }],
    });
    const done = pollRow(() => 3, { until: () => true });
    server.reply('three');
    [1, 2].forEach((id) => pollRow(() => id, { key: 'row' }));
    void done.refresh();
    expect(urls()).toEqual(['/rows/1', '/rows/2', '/rows/3']);
  });

  it('may be paused by its own status, so that new params load once', () => {
    const id = signal(1);
    let isSwitchedOff = false;
    const poll: PollRef<string> = pollRow(id, {
      paused: () => isSwitchedOff && poll.status() !== 'loading',
    });
    server.reply('one');
    isSwitchedOff = true;
    clock.tick(60_000);
    id.set(2);
    TestBed.tick();
    server.fail(503);
    TestBed.tick();
    clock.tick(60_000);
    expect([server.sentAt, poll.status()]).toEqual([[0, 60_000], 'paused']);
  });

  it("is traced by pollInterceptor, which brings the server's wait", () => {
    TestBed.configureTestingModule({
      providers: [
        provideHttpClient(withInterceptors([pollInterceptor])),
        provideHttpClientTesting(),
      ],
    });
    const poll = pollRow(() => 1);
    expect(server.open()[0].request.context.get(IS_POLL)).toBeTrue();
    server.reply('one', { 'X-Poll-Interval': '60' });
    expect(poll.nextAt()).toBe(Date.now() + 60_000);
  });

  it('loads once on the server', () => {
    TestBed.configureTestingModule({ providers: [{ provide: PLATFORM_ID, useValue: 'server' }] });
    const poll = pollRow(() => 1);
    server.reply('one');
    clock.tick(60_000);
    expect([poll.value(), server.sentAt]).toEqual(['one', [0]]);
  });

  it('shows its params to injectPolls', () => {
    const polls = TestBed.runInInjectionContext(injectPolls);
    pollRow(() => ({ page: 2 }));
    expect(polls().map(({ params }) => params)).toEqual([{ page: 2 }]);
  });

  describe('in dev mode', () => {
    const row = signal({ id: 1 });
    const replaceRow = (times: number, between?: () => void) => {
      for (let count = 0; count < times; count++) {
        between?.();
        row.set({ id: 1 });
        TestBed.tick();
      }
    };

    it('warns of a source that restarts before each reply', () => {
      start(() => injectPoll(() => get(row().id)));
      replaceRow(4);
      expect(warnings()).toEqual([]);
      replaceRow(1);
      expect(warnings()).toEqual([jasmine.stringContaining('{ params, loader }')]);
    });

    it('warns of a source that restarts under an unchanged key function', () => {
      start(() => injectPoll(() => get(row().id), { key: () => `row ${row().id}` }));
      replaceRow(3, () => server.reply('one'));
      expect(warnings()).toEqual([jasmine.stringContaining('{ params, loader }')]);
    });

    it('says nothing of restarts that are answered, or that change the key', () => {
      const id = signal(0);
      start(() => injectPoll(() => get(row().id)));
      replaceRow(10, () => server.reply('one'));
      start(() => injectPoll(() => get(id()), { key: () => `row ${id()}` }));
      for (let next = 1; next < 10; next++) {
        id.set(next);
        TestBed.tick();
      }
      expect(warnings()).toEqual([]);
    });

    it('warns of params that only look the same', () => {
      pollRow(() => new HttpParams({ fromObject: row() }));
      replaceRow(5);
      expect(warnings()).toEqual([jasmine.stringContaining('Return plain data')]);
    });

    it('warns of params that read a plain field', () => {
      let page = 1;
      pollRow(() => page);
      server.serve(5000, () => server.reply('one'));
      expect(warnings()).toEqual([]);
      page = 2;
      clock.tick(5000);
      expect(warnings()).toEqual([jasmine.stringContaining('is no signal')]);
    });
  });
});

describe('injectPoll({ params, loader }) across tabs', () => {
  const { server, pass, openTab } = usePollingTabs();

  it('shares a request only where the params are equal', async () => {
    const polls = [
      { id: 1, all: true },
      { all: true, id: 1 },
      { id: 2, all: true },
    ].map((row) =>
      injectPoll({
        key: 'row',
        acrossTabs: true,
        params: () => row,
        loader: ({ params }) => get(params.id),
        injector: openTab().injector,
      }),
    );
    TestBed.tick();
    await pass(200, () =>
      server
        .open()
        .splice(0)
        .forEach((it) => it.flush(it.request.url)),
    );
    expect(polls.map((poll) => poll.value())).toEqual(['/rows/1', '/rows/1', '/rows/2']);
    expect(server.sentAt.length).toBe(2);
  });
});

describe('defaultValue', () => {
  const { server, api } = usePolling();

  it('shows whenever there is no value, and not in place of null', () => {
    const url = signal<string | undefined>(undefined);
    const poll = start(() => injectPoll<number | null>(url, { defaultValue: -1 }));
    const seen = [poll.value()];
    const after = (event: () => void) => {
      event();
      TestBed.tick();
      seen.push(poll.value());
    };
    after(() => url.set('/a'));
    after(() => server.reply(5));
    after(() => api().reset());
    after(() => server.reply(null));
    after(() => url.set('/b'));
    after(() => server.fail(404));
    expect(seen).toEqual([-1, -1, 5, -1, null, -1, -1]);
  });

  it('is never previous, and never satisfies until', () => {
    const loader = jasmine.createSpy().and.returnValue(NEVER);
    const poll = start(() => injectPoll({ loader, defaultValue: 'none', until: () => true }));
    expect(loader).toHaveBeenCalledOnceWith(jasmine.anything(), undefined);
    const resource = toResource(poll);
    expect([poll.status(), resource.status(), resource.value()]).toEqual([
      'loading',
      'loading',
      'none',
    ]);
  });
});
