import { HttpBackend, HttpErrorResponse } from '@angular/common/http';
import { TestBed } from '@angular/core/testing';
import { Router } from '@angular/router';
import { ApiPolling } from 'ngx-cadence';
import { setPageHidden } from 'ngx-cadence/testing';
import { throwError } from 'rxjs';
import { useFakeClock } from '../ngx-cadence/spec-support/fake-clock';
import { record, usePolling } from '../ngx-cadence/spec-support/polling';
import { providers } from './examples/expired-session';
import { always, untilItExists } from './examples/keep-polling';
import { tellOnce } from './examples/outage-message';
import { Reconnecting } from './examples/reconnecting';
import { Stock } from './examples/stock';
import { render } from './spec-support/render';

describe('the guide to errors', () => {
  const { clock, server, api } = usePolling();

  it('keeps the value through failures, and tries again on a click', () => {
    const page = render(Stock);
    expect(page.text()).toBe('Loading');
    server.reply(4);
    clock.tick(5000);
    server.fail(503);
    expect(page.text()).toBe('4Reconnecting');
    clock.tick(1000);
    server.fail(404);
    expect(page.text()).toContain('404');
    page.button().click();
    server.reply(5);
    expect(page.text()).toBe('5');
  });

  for (const [name, retry, status, goesOn] of [
    ['the defaults', undefined, 404, false],
    ['always', always, 409, true],
    ['untilItExists', untilItExists, 404, true],
    ['untilItExists', untilItExists, 409, false],
  ] as const) {
    it(`${goesOn ? 'goes on' : 'ends'} after a ${status} with ${name}`, () => {
      const seen = record(api().poll('/api/stock', { retry }));
      server.fail(status);
      server.serve(5000, () => server.reply(1));
      expect(seen.values).toEqual(goesOn ? [1] : []);
      expect(seen.error?.status).toBe(goesOn ? undefined : status);
    });
  }

  it('shows one message for each outage, and emits the unchanged value after it', () => {
    const snackBar = jasmine.createSpyObj(['open']);
    const seen = record(api().poll('/api/stock', { onError: tellOnce(snackBar) }));
    server.reply(1);
    for (const outages of [1, 2]) {
      server.serve(60_000, () => server.fail(503));
      server.serve(60_000, () => server.reply(1));
      expect(snackBar.open).toHaveBeenCalledTimes(outages);
    }
    expect(seen.values).toEqual([1, 1, 1]);
  });

  it('keeps the banner in a hidden tab, and shows none for a 404 or a poll that gave up', () => {
    const banner = render(Reconnecting);
    record(api().watch('/api/stock', { retry: { ...always, count: 2 } }));
    server.fail(404);
    expect(banner.text()).toBe('');
    clock.tick(1000);
    server.fail(503);
    setPageHidden(true);
    expect(banner.text()).toBe('Reconnecting…');
    setPageHidden(false);
    clock.tick(2000);
    server.fail(503);
    expect(banner.text()).toBe('');
  });

  it('shows a banner for an outage, but not for a reply that parse refuses', () => {
    const banner = render(Reconnecting);
    record(api().poll('/api/stock', { parse: (body) => JSON.parse(body as string) }));
    server.fail(503);
    expect(banner.text()).toBe('Reconnecting…');
    clock.tick(1000);
    server.reply('{');
    expect(banner.text()).toBe('');
  });
});

describe('the check for an expired session', () => {
  const clock = useFakeClock();
  // What HttpClient makes of a page of HTML, after the browser has followed a redirect to it.
  const html = (url: string) => new HttpErrorResponse({ status: 200, url });

  for (const [name, error, isSignedOut] of [
    ['a sign-in page', html('https://example.com/login?next=1'), true],
    ['a 401', new HttpErrorResponse({ status: 401 }), true],
    ["a proxy's error page", html('https://example.com/api/stock'), false],
  ] as const) {
    it(`${isSignedOut ? 'goes to sign in once' : 'retries'} after ${name}`, () => {
      const backend = { handle: () => throwError(() => error) };
      TestBed.configureTestingModule({
        providers: [providers, { provide: HttpBackend, useValue: backend }],
      });
      const navigate = spyOn(TestBed.inject(Router), 'navigateByUrl');
      const states = record(TestBed.inject(ApiPolling).watch('/api/stock'));
      clock.tick(60_000);
      expect(navigate).toHaveBeenCalledTimes(isSignedOut ? 1 : 0);
      expect(states.last.status).toBe(isSignedOut ? 'failed' : 'retrying');
    });
  }
});
