import { HttpHeaders, HttpResponse } from '@angular/common/http';
import { Component, NgZone, PLATFORM_ID, ViewContainerRef, ViewEncapsulation } from '@angular/core';
import { ComponentFixture, TestBed } from '@angular/core/testing';
import { injectPoll, PollOptions } from 'ngx-cadence';
import { setPageHidden, setPageOffline } from 'ngx-cadence/testing';
import { NEVER, of, throwError } from 'rxjs';
import { record, usePolling } from '../../spec-support/polling';
import { CadenceDevtools } from './cadence-devtools';

describe('CadenceDevtools', () => {
  const { clock, server, api } = usePolling();
  let fixture: ComponentFixture<CadenceDevtools>;

  function create() {
    fixture = TestBed.createComponent(CadenceDevtools);
    fixture.detectChanges();
  }
  function shadow(): ShadowRoot {
    fixture.detectChanges();
    return fixture.nativeElement.querySelector('cadence-dock').shadowRoot;
  }
  const all = (selector: string) => [...shadow().querySelectorAll<HTMLElement>(selector)];
  const texts = (selector: string) =>
    all(selector).map((it) => it.innerText.replace(/\s+/g, ' ').trim());
  function click(name: string) {
    const label = (it: HTMLElement) => it.ariaLabel ?? it.textContent!.replace(/\s+/g, ' ').trim();
    const buttons = all('button');
    const exact = buttons.find((it) => label(it) === name);
    (exact ?? buttons.find((it) => label(it).startsWith(name)))!.click();
    fixture.detectChanges();
  }
  function open() {
    create();
    click('Inspect polls');
  }
  function filterBy(text: string) {
    const [field] = all('input') as HTMLInputElement[];
    field.value = text;
    field.dispatchEvent(new Event('input'));
  }
  const watch = (url: string, options?: PollOptions<unknown>) => record(api().watch(url, options));
  /** Angular's scheduler has a timer of its own for a moment. */
  function timers() {
    fixture.detectChanges();
    clock.tick(1);
    return clock.timers();
  }

  it('shows a poll with its key, URL, status, subscribers, countdown and age', () => {
    open();
    expect(texts('.empty')).toEqual(['No poll is running.']);
    watch('/a?b=1', { key: 'orders' });
    watch('/a?b=1');
    expect(texts('.facts span').slice(0, 2)).toEqual(['request under way', 'no value yet']);
    server.reply(1);
    expect(texts('.facts span').slice(0, 2)).toEqual(['next in 5 s', 'value 0 s old']);
    clock.tick(2000);
    expect(texts('li .pill, .name, .facts span')).toEqual([
      'live',
      'orders /a?b=1',
      'next in 3 s',
      'value 2 s old',
      '2 subscribers',
      'this tab sends',
    ]);
  });

  describe('shows the params of a poll', () => {
    function pollEach(...all: unknown[]) {
      open();
      for (const params of all) {
        TestBed.runInInjectionContext(() =>
          injectPoll({ key: 'order', params: () => params, loader: () => of(1) }),
        );
      }
      TestBed.tick();
    }

    it('in its row and its details, and finds it by them', () => {
      pollEach({ id: 7, tags: ['new'] }, 0, null);
      expect(texts('.name')).toEqual(['order {id: 7, tags: ["new"]}', 'order 0', 'order null']);
      expect(texts('.line')).toEqual(['params {id, tags}', 'id 7', 'tags [1 item]', 'value 1']);
      filterBy('new');
      expect(texts('.params')).toEqual(['{id: 7, tags: ["new"]}']);
    });

    it('as text, with no header, and briefly if they are large or circular', () => {
      const circle: any = {};
      circle.next = circle;
      const ids = Array.from({ length: 500 }, (_, id) => id);
      pollEach({ headers: { Token: 'secret' } }, '<img src=x>', circle, { ids });
      expect(texts('.params')).toEqual([
        '{headers: headers, not shown}',
        '"<img src=x>"',
        '{next: {next: {next}}}',
        '{ids: [500 items]}',
      ]);
      expect(all('img')).toEqual([]);
      expect(shadow().textContent).not.toContain('secret');
    });
  });

  describe('says', () => {
    const cases: [string, () => unknown, PollOptions<unknown>?][] = [
      ['Waiting for the reply.', () => undefined],
      ['Waiting for its interval.', () => server.reply(1)],
      ['Waiting for a refresh', () => server.reply(1), { interval: Infinity }],
      ['refused (validation error)', () => server.reply('{'), { parse: JSON.parse as any }],
      ['Backing off after 1 failure (HTTP 503).', () => server.fail(503)],
      ['The browser is offline.', () => [server.fail(0), setPageOffline(true)]],
      ['asked it to wait (HTTP 429).', () => server.fail(429, { 'Retry-After': '9' })],
      ['until a mutation ends.', () => record(api().mutate('/a', NEVER))],
      ['Paused by the app.', () => undefined, { paused: of(true) }],
      ['this tab is hidden.', () => [server.reply(1), setPageHidden(true)]],
      ['final failure (HTTP 404).', () => server.fail(404)],
    ];
    for (const [words, act, options] of cases) {
      it(words, () => {
        open();
        watch('/a', options);
        act();
        expect(texts('.why')[0]).toContain(words);
      });
    }
  });

  it('has the history and the last error from before it was opened', () => {
    create();
    watch('/a');
    clock.tick(120);
    server.fail(502);
    clock.tick(1000);
    server.reply(1);
    click('Inspect polls');
    expect(texts('td:not(:first-child)')).toEqual([
      'Interval',
      '0 ms',
      'Request succeeded',
      '0 ms',
      'Backoff',
      '1.0 s',
      'Request failed: HTTP 502',
      '120 ms',
    ]);
    expect(all('[role=img]')[0].ariaLabel).toBe('Recent requests: 1 succeeded, 1 failed');
    expect(texts('.error dd')).toEqual(['http', '502', '1']);
  });

  it('filters, and refreshes or resets what it found or what is selected', () => {
    open();
    const a = watch('/a');
    server.reply('a');
    const b = watch('/b', { key: 'Bees' });
    server.reply('b');
    filterBy('live BEE');
    expect(texts('.name')).toEqual(['Bees /b']);
    click('Refresh 1');
    server.reply('b2');
    click('Reset 1');
    expect([a.last.value, b.last.value]).toEqual(['a', undefined]);
    server.fail(500);
    filterBy('failing');
    expect(texts('.name, .totals')).toEqual(['2 polls 1 failing', 'Bees /b']);
    filterBy('(');
    expect(texts('.empty')).toEqual(['No poll matches the filter.']);

    filterBy('');
    click('/a');
    click('Refresh');
    server.reply('a2');
    expect(texts('.line')).toEqual(['value "a2"']);
    click('Reset');
    expect(a.last.value).toBeUndefined();
    a.leave();
    expect(texts('.empty')).toEqual(['The selected poll has ended.']);
  });

  it('keeps what is unfolded when the next value comes', () => {
    open();
    watch('/a');
    server.reply({ user: { name: 'Ada' }, tags: [1] });
    click('user');
    clock.tick(5000);
    server.reply({ user: { name: 'Bo' }, tags: [1, 2] });
    expect(texts('.line')).toEqual([
      'value {user, tags}',
      'user {name}',
      'name "Bo"',
      'tags [2 items]',
    ]);
    click('value');
    expect(texts('.line')).toEqual(['value {user, tags}']);
  });

  it('shows markup as text, and no header of a response that is the value', () => {
    const markup = '<img src=x>';
    const headers = new HttpHeaders({ Token: 'secret' });
    headers.keys();
    open();
    const value = new HttpResponse({ headers, body: { [markup]: markup } });
    record(api().watch(of(value), { key: markup }));
    for (let folded; (folded = all('[aria-expanded=false]')[0]);) {
      folded.click();
    }
    expect(texts('.line')).toContain(`${markup} "${markup}"`);
    expect(all('img')).toEqual([]);
    expect(shadow().textContent).not.toContain('secret');
  });

  it('shows no header value through a key, a URL or an error', () => {
    const request = { url: '/a', headers: { Authorization: 'secret' } };
    open();
    TestBed.runInInjectionContext(() => injectPoll(() => request));
    TestBed.tick();
    server.fail(500, { 'X-Session': 'secret' });
    // A browser makes an Authorization header of these credentials.
    watch('https://ada:secret@example.test/b');
    server.fail(401, { 'WWW-Authenticate': 'secret' });
    record(api().watch(throwError(() => new Error('Bearer secret was refused'))));

    expect(all('.name').length).toBe(3);
    for (const name of all('.name')) {
      name.click();
      expect(texts('.error dd').length).toBe(3);
      expect(shadow().innerHTML).not.toContain('secret');
    }
    expect(texts('.error')[0]).toContain('only the poll’s own error has it');
    expect(texts('.name')).toContain('https://…@example.test/b');
  });

  it('has one page of 1,000 polls in the document, and reaches the others', () => {
    open();
    for (let n = 0; n < 1000; n++) {
      record(api().watch(of(n), { key: `poll-${n}` }));
    }
    expect(texts('.totals')).toEqual(['1,000 polls']);
    expect(all('.name').length).toBe(50);
    click('Previous');
    expect(texts('.name').at(-1)).toBe('poll-999');
    filterBy('poll-77');
    expect(texts('.name').length).toBe(11);
  });

  it('reaches the last row of a 10 MB value through a few hundred lines', () => {
    open();
    watch('/a');
    server.reply(Array.from({ length: 100_000 }, (_, id) => ({ id, text: 'x'.repeat(100) })));
    ['90000 … 99999', '99900 … 99999', '99999 {'].forEach(click);
    expect(texts('.line')).toContain('id 99999');
    expect(all('.line').length).toBeLessThan(250);
  });

  it('runs one timer while it is open, outside the zone, and none while it is closed', () => {
    const zone = TestBed.inject(NgZone);
    create();
    watch('/a', { interval: Infinity });
    server.reply(1);
    expect(timers()).toBe(0);
    zone.run(() => click('Inspect polls'));
    expect(timers()).toBe(1);
    const entered = jasmine.createSpy();
    const zoned = zone.onUnstable.subscribe(entered);
    clock.tick(249);
    zoned.unsubscribe();
    expect(entered).not.toHaveBeenCalled();
    click('Close');
    expect(timers()).toBe(0);
    click('Inspect polls');
    fixture.destroy();
    clock.tick(1);
    expect(clock.timers()).toBe(0);
  });

  it('makes room for its panel at the end of the page, until it is closed or destroyed', () => {
    const { style } = document.documentElement;
    const room = () => parseFloat(getComputedStyle(document.documentElement).paddingBottom);
    style.paddingBottom = '3px';
    open();
    expect(room()).toBeCloseTo(all('cadence-panel')[0].getBoundingClientRect().height, 0);
    click('Close');
    expect(room()).toBe(3);
    style.paddingBottom = '';
    click('Inspect polls');
    fixture.destroy();
    expect(style.cssText).toBe('');
  });

  it('adds no style for its parts to the page', () => {
    open();
    expect(document.head.textContent).not.toContain('.launcher');
    expect(shadow().textContent).toContain('.launcher');
  });

  it("keeps its looks beside an app's unscoped styles, which Angular copies into shadow roots", () => {
    @Component({
      template: '',
      styles: 'button, h2, .list.list { display: none; margin-top: 9px; opacity: 0.5; }',
      encapsulation: ViewEncapsulation.None,
    })
    class Unscoped {}
    const looks = () =>
      all('button, h2, .list')
        .map((it) => getComputedStyle(it))
        .map(({ display, marginTop, opacity }) => [display, marginTop, opacity]);
    open();
    const before = looks();
    fixture.componentRef.injector.get(ViewContainerRef).createComponent(Unscoped);
    expect(looks()).toEqual(before);
  });

  it('renders nothing when it is not enabled', () => {
    create();
    expect(fixture.nativeElement.children.length).toBe(1);
    fixture.componentRef.setInput('enabled', false);
    fixture.detectChanges();
    expect(fixture.nativeElement.children.length).toBe(0);
  });

  it('renders nothing on the server', () => {
    TestBed.configureTestingModule({ providers: [{ provide: PLATFORM_ID, useValue: 'server' }] });
    create();
    expect(fixture.nativeElement.children.length).toBe(0);
  });
});
