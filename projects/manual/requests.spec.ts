import { HttpClient, provideHttpClient, withInterceptors } from '@angular/common/http';
import { HttpTestingController, provideHttpClientTesting } from '@angular/common/http/testing';
import { PendingTasks } from '@angular/core';
import { TestBed } from '@angular/core/testing';
import { ApiPolling, IS_POLL, pollInterceptor } from 'ngx-cadence';
import { record, settled, usePolling } from '../ngx-cadence/spec-support/polling';
import { loadTags } from './examples/all-tags';
import { LiveBoard } from './examples/long-poll';
import { loadReport } from './examples/retried-report';
import { auth, Session } from './examples/session';
import { loadOrders } from './examples/with-token';
import { render } from './spec-support/render';

const microtasks = () => settled(Promise.resolve());

describe('the long poll', () => {
  const { clock, server } = usePolling();

  it('starts once the app is stable, outlasts a held request, and asks again at once', async () => {
    const finishStartUp = TestBed.inject(PendingTasks).add();
    const page = render(LiveBoard);
    clock.tick(1000);
    await microtasks();
    expect(server.sentAt).toEqual([]);

    finishStartUp();
    clock.tick(0);
    await microtasks();
    TestBed.tick();
    clock.tick(60_000);
    server.reply({ version: 3 });
    clock.tick(0);
    expect(page.text()).toBe('3');
    expect(server.sentAt).toEqual([1000, 61_000]);
    expect(server.take().request.urlWithParams).toBe('/api/board?after=3');
  });
});

describe('the guide to HTTP helpers', () => {
  const { server } = usePolling();

  it('retries five times, and then gives the failure as a result', () => {
    const seen = record(loadReport(TestBed.inject(HttpClient)));
    server.serve(60_000, () => server.fail(503));
    expect(server.sentAt).toHaveSize(6);
    expect(seen.values).toEqual([{ ok: false, error: jasmine.objectContaining({ status: 503 }) }]);
  });

  it('gathers every page', () => {
    const seen = record(loadTags(TestBed.inject(HttpClient)));
    server.reply(['a'], { Link: '</api/tags?page=2>; rel="next"' });
    server.reply(['b']);
    expect(seen.values).toEqual([['a', 'b']]);
  });
});

describe('the recipes for tokens', () => {
  beforeEach(() => {
    const client = provideHttpClient(withInterceptors([pollInterceptor, auth]));
    TestBed.configureTestingModule({ providers: [client, provideHttpClientTesting()] });
  });

  it('refresh a token after a 401, and replay the request', () => {
    const server = TestBed.inject(HttpTestingController);
    TestBed.inject(Session).token = 'old';
    record(TestBed.inject(HttpClient).get('/api/orders'));
    server.expectOne('/api/orders').flush('', { status: 401, statusText: 'Unauthorized' });
    server.expectOne('/api/refresh').flush({ token: 'new' });
    expect(server.expectOne('/api/orders').request.headers.get('Authorization')).toBe('Bearer new');
  });

  it('let pollInterceptor trace a request that waits for a token', async () => {
    const load = () => loadOrders(TestBed.inject(HttpClient), async () => 'token');
    record(TestBed.inject(ApiPolling).poll(load));
    await microtasks();
    const { request } = TestBed.inject(HttpTestingController).expectOne('/api/orders');
    expect(request.context.get(IS_POLL)).toBeTrue();
  });
});
