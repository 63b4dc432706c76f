import { AsyncPipe } from '@angular/common';
import {
  ChangeDetectionStrategy,
  Component,
  createEnvironmentInjector,
  DOCUMENT,
  EnvironmentInjector,
  inject,
  runInInjectionContext,
  signal,
} from '@angular/core';
import { TestBed } from '@angular/core/testing';
import { setPageHidden, setPageOffline } from 'ngx-cadence/testing';
import { BehaviorSubject, NEVER, of, Subject, throwError } from 'rxjs';
import { fakeTabApis } from '../../../spec-support/fake-tabs';
import { trackListeners } from '../../../spec-support/listeners';
import { record, usePolling } from '../../../spec-support/polling';
import { ApiError } from '../../http/api-error';
import { ApiPolling } from '../api-polling';
import { injectPoll } from '../inject-poll';
import { injectPolls } from './inject-polls';
import { PollEnvironment } from '../loop/poll-environment';
import { PollOptions } from '../poll-options';
import { PollRegistry } from '../registry/poll-registry';

describe('injectPolls', () => {
  const { clock, server, api } = usePolling();

  const list = () => TestBed.runInInjectionContext(injectPolls);
  const child = (providers: any[] = []) =>
    createEnvironmentInjector(providers, TestBed.inject(EnvironmentInjector));

  /** Lists the polls, then starts one. */
  function start(options: PollOptions<unknown> = {}) {
    const polls = list();
    const seen = record(api().watch('/a', { interval: 1000, ...options }));
    return { polls, seen, info: () => polls()[0] };
  }

  it('lists a shared loop once, from its first subscriber to its last', () => {
    const first = record(api().poll('/a?page=1'));
    const polls = list();
    const second = record(api().poll('/a?page=1', { key: 'mine' }));
    server.reply('one');
    const [{ id, keys, url, subscribers, state, sends }] = polls();
    expect([polls().length, url, subscribers, sends]).toEqual([1, '/a?page=1', 2, true]);
    expect(keys).toEqual(['/a?page=1', 'mine']);
    expect(state).toEqual(jasmine.objectContaining({ status: 'live', value: 'one' }));
    first.leave();
    expect(polls().map((it) => [it.id, it.subscribers, it.keys])).toEqual([[id, 1, ['mine']]]);
    second.leave();
    expect(polls()).toEqual([]);
  });

  it('gives the state of the most active subscriber', () => {
    const { info } = start({ paused: of(true) });
    record(api().watch('/a'));
    server.reply(1);
    expect([info().state.status, info().waitReason]).toEqual(['live', 'interval']);
  });

  it('leaves out an injectPoll that is done, until it starts again', () => {
    const polls = list();
    const poll = TestBed.runInInjectionContext(() => injectPoll(() => '/a', { until: () => true }));
    TestBed.tick();
    server.reply(1);
    expect(polls()).toEqual([]);
    void poll.refresh();
    expect(polls().map((it) => it.waitReason)).toEqual(['reply']);
  });

  it('learns the URL of a function from its failure', () => {
    const polls = list();
    record(api().watch(() => throwError(() => new ApiError('network', 'No.', { url: '/b' }))));
    expect(polls()[0].url).toBe('/b');
  });

  it('keeps the entry of a poll that has not changed', () => {
    const { polls, info } = start();
    server.reply(1);
    const before = info();
    record(api().watch('/b'));
    setPageOffline(true);
    expect(polls().length).toBe(2);
    expect(info()).toBe(before);
  });

  describe('says why a poll waits:', () => {
    const cases: [string, PollOptions<unknown>, () => unknown][] = [
      ['reply', {}, () => undefined],
      ['interval', {}, () => server.reply(1)],
      ['refresh', { interval: Infinity }, () => server.reply(1)],
      ['backoff', {}, () => server.fail(500)],
      ['offline', {}, () => [server.fail(0), setPageOffline(true)]],
      ['offline', {}, () => [setPageOffline(true), server.fail(0)]],
      ['server', {}, () => server.fail(429, { 'Retry-After': '30' })],
      ['server', {}, () => server.reply(1, { 'Retry-After': '30' })],
      ['save', {}, () => record(api().mutate('/a', NEVER))],
      ['paused', { paused: of(true) }, () => undefined],
      ['hidden', {}, () => [server.reply(1), setPageHidden(true)]],
      ['failed', {}, () => server.fail(404)],
    ];
    cases.forEach(([reason, options, act], index) =>
      it(`${reason} (${index})`, () => {
        const { info } = start(options);
        act();
        expect(info().waitReason as string).toBe(reason);
      }),
    );
  });

  it('says which tab sends, and when the other is late', async () => {
    fakeTabApis();
    const openTab = () => {
      const page = Object.assign(new EventTarget(), { visibilityState: 'visible' });
      const tab = child([
        ApiPolling,
        PollRegistry,
        PollEnvironment,
        { provide: DOCUMENT, useValue: page },
      ]);
      const polls = runInInjectionContext(tab, injectPolls);
      const options = { key: 'k', acrossTabs: true, interval: 1000 };
      const { leave } = record(tab.get(ApiPolling).watch('/a', options));
      return { leave, facts: () => [polls()[0].sends, polls()[0].waitReason], polls };
    };
    const pass = async (ms: number) => {
      for (let passed = 0; passed < ms; passed++) {
        clock.tick(1);
        await Promise.resolve();
      }
    };
    const first = openTab();
    await pass(10);
    const second = openTab();
    expect(second.facts()).toEqual([false, 'tab']);
    await pass(10);
    expect([first.facts(), second.facts()]).toEqual([
      [true, 'reply'],
      [false, 'reply'],
    ]);
    server.reply(1);
    await pass(10);
    expect(second.polls()[0].history.at(-2)?.outcome).toBe('success');
    first.leave();
    await pass(10);
    expect(second.facts()).toEqual([true, 'interval']);
    second.leave();
  });

  it('records each request with its outcome, and the waits between them', () => {
    const { info } = start();
    clock.tick(40);
    server.reply(1);
    clock.tick(1070);
    server.fail(503);
    clock.tick(10);
    void api().refresh();
    clock.tick(5);
    void api().refresh();
    expect(
      info().history.map((it) => [
        it.reason,
        it.to && it.to - it.from,
        it.outcome,
        it.error?.status,
      ]),
    ).toEqual([
      ['reply', 40, 'success', undefined],
      ['interval', 1000, undefined, undefined],
      ['reply', 70, 'failure', 503],
      ['backoff', 10, undefined, undefined],
      ['reply', 5, 'dropped', undefined],
      ['reply', undefined, undefined, undefined],
    ]);
  });

  it('keeps the latest 60 spans', () => {
    const { info } = start();
    server.serve(100_000, () => server.reply(1), 1000);
    expect(info().history.length).toBe(60);
    expect(info().history.at(-1)).toEqual({ reason: 'interval', from: Date.now() });
  });

  it('keeps the last error through a recovery, but not through a reset', () => {
    const { info } = start();
    server.fail(500);
    server.serve(1000, () => server.reply(1));
    expect([info().state.error, info().lastError?.status]).toEqual([undefined, 500]);
    api().reset();
    expect([info().state.value, info().lastError]).toEqual([undefined, undefined]);
  });

  it('refreshes and resets one loop, and not another with the same key', async () => {
    const { info, seen } = start({ key: 'k' });
    server.reply('a');
    const other = record(api().watch('/b', { key: 'k' }));
    server.reply('b');
    const refreshed = info().refresh();
    server.reply('a2');
    await refreshed;
    expect(seen.last.value).toBe('a2');
    info().reset();
    expect([seen.last.value, other.last.value]).toEqual([undefined, 'b']);
    expect(server.take().request.url).toBe('/a');
  });

  it('holds no header value, of a request or of a reply', () => {
    const polls = list();
    const seen = record(api().watch({ url: '/a', headers: { Authorization: 'secret-1' } }));
    server.fail(500, { 'X-Session': 'secret-2' });
    const textIn = (root: unknown) => {
      const all = new Set([root]);
      for (const it of all) {
        if (it && typeof it === 'object') {
          (it as any).has?.('X-Session');
          // Reading a stack makes Karma sort a source map, which overflows on the fake Math.random.
          const parts = Reflect.ownKeys(it).map((key) => key !== 'stack' && (it as any)[key]);
          [...parts, ...(it instanceof Map ? it : [])].forEach((part) => all.add(part));
        }
      }
      return [...all].filter((it) => typeof it === 'string').join();
    };
    expect(textIn(seen.last)).toContain('secret-2');
    expect(textIn(polls())).toContain('status 500');
    expect(textIn(polls())).not.toContain('secret');
  });

  it('changes no timing, and keeps no poll alive', () => {
    const run = () => {
      const began = clock.elapsed();
      const paused = new BehaviorSubject(false);
      const seen = record(api().watch('/a', { interval: 1000, paused }));
      server.serve(3000, () => server.reply(1));
      server.serve(8000, () => server.fail(500));
      paused.next(true);
      clock.tick(20_000);
      paused.next(false);
      server.reply(2);
      const timers = clock.timers();
      seen.leave();
      const left = clock.timers();
      return { timers, left, sent: server.sentAt.splice(0).map((ms) => ms - began) };
    };
    const alone = run();
    const polls = list();
    expect(alone.sent.length).toBeGreaterThan(6);
    expect(run()).toEqual(alone);
    expect([polls(), alone.left]).toEqual([[], 0]);
  });

  it('leaves nothing behind when its injector is destroyed', () => {
    const source = new Subject<number>();
    record(api().watch(source));
    const listeners = trackListeners(window, document);
    const injector = child();
    const polls = runInInjectionContext(injector, injectPolls);
    expect(polls().length).toBe(1);
    injector.destroy();
    expect([polls(), listeners()]).toEqual([[], []]);
    expect(TestBed.inject(PollRegistry).events.observed).toBeFalse();
    expect(source.observed).toBeTrue();
  });

  it('is right in a template while polls start and end during change detection', () => {
    @Component({
      selector: 'spec-banner',
      template: '{{ polls().length }}',
      changeDetection: ChangeDetectionStrategy.OnPush,
    })
    class Banner {
      polls = injectPolls();
    }
    @Component({ selector: 'spec-widget', template: '' })
    class Widget {
      poll = injectPoll(() => '/b');
    }
    @Component({
      imports: [AsyncPipe, Banner, Widget],
      template: `
        <spec-banner />/{{ polls().length }}
        @if (shown()) {
          {{ stream | async }}
          <spec-widget />
        }
      `,
    })
    class Page {
      polls = injectPolls();
      shown = signal(true);
      stream = inject(ApiPolling).poll('/a');
    }
    const fixture = TestBed.createComponent(Page);
    fixture.detectChanges();
    expect(fixture.nativeElement.textContent.trim()).toBe('2/2');
    fixture.componentInstance.shown.set(false);
    fixture.detectChanges();
    expect(fixture.nativeElement.textContent.trim()).toBe('0/0');
  });

  it('names itself when it is called outside an injection context', () => {
    expect(injectPolls).toThrowError(/injectPolls.*injection context/);
  });
});
