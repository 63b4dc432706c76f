import { HttpClient, provideHttpClient, withInterceptors } from '@angular/common/http';
import { provideHttpClientTesting } from '@angular/common/http/testing';
import { NgZone } from '@angular/core';
import { TestBed } from '@angular/core/testing';
import { asyncScheduler, forkJoin, Observable } from 'rxjs';
import { record, usePolling } from '../../../spec-support/polling';
import { rateLimitInterceptor } from '../../http/interceptors/rate-limit-interceptor';
import { pollInterceptor } from './poll-interceptor';

describe('a poll behind rateLimitInterceptor', () => {
  const { api, clock, server } = usePolling();
  const http = () => TestBed.inject(HttpClient);
  const urls = () => server.open().map(({ request }) => request.url);
  const options = { timeout: 1000, retry: { count: 0 } };

  beforeEach(() => {
    const limiter = rateLimitInterceptor({ concurrent: 1, maxQueue: 2 });
    TestBed.configureTestingModule({
      providers: [
        provideHttpClient(withInterceptors([pollInterceptor, limiter])),
        provideHttpClientTesting(),
      ],
    });
  });

  it('lets other requests go first, also when polls fill the queue', () => {
    ['/a', '/b'].forEach((url) => record(api().poll(url)));
    record(api().poll(http().get('/c')));
    record(http().post('/save', null));
    record(api().operation({ url: '/jobs' }));
    const order = Array.from({ length: 5 }, () => {
      const [url] = urls();
      server.reply(1);
      return url;
    });
    expect(order).toEqual(['/a', '/save', '/jobs', '/b', '/c']);
  });

  const polls: Record<string, () => Observable<unknown>> = {
    'a URL': () => api().poll('/a', options),
    'a service': () => api().poll(http().get('/a'), options),
    'a job’s start': () => api().operation({ url: '/a' }, options),
    'a job’s status': () => api().operation({ url: '/jobs' }, options),
  };
  for (const [name, poll] of Object.entries(polls)) {
    it(`times ${name} out by the time after it has left the queue`, () => {
      let seen;
      if (name === 'a job’s status') {
        seen = record(poll());
        record(http().get('/slow'));
        server.reply(null, { Location: '/a' }, 202);
      } else {
        record(http().get('/slow'));
        seen = record(poll());
      }
      clock.tick(5000);
      server.reply(1);
      clock.tick(999);
      expect([urls(), seen.error]).toEqual([['/a'], undefined]);
      clock.tick(1);
      expect(seen.error?.kind).toBe('timeout');
    });
  }

  it('times out if one of its requests hangs while another waits behind it', () => {
    const seen = record(api().poll(forkJoin([http().get('/a'), http().get('/b')]), options));
    clock.tick(1000);
    expect([seen.error?.kind, urls()]).toEqual(['timeout', []]);
  });

  it('stops its timeout again when another request goes between two of its own', () => {
    const seen = record(api().poll(forkJoin([http().get('/a'), http().get('/b')]), options));
    record(http().post('/save', null));
    server.reply('a');
    clock.tick(5000);
    server.reply('saved');
    server.reply('b');
    expect([seen.error, seen.values]).toEqual([undefined, [['a', 'b']]]);
  });

  it('keeps the timeout stopped for a refresh while a job’s start is in the queue', () => {
    record(http().get('/slow'));
    const seen = record(api().operation({ url: '/a' }, options));
    void api().refresh();
    clock.tick(5000);
    server.reply(1);
    clock.tick(999);
    expect([urls(), seen.error]).toEqual([['/a'], undefined]);
    clock.tick(1);
    expect(seen.error?.kind).toBe('timeout');
  });

  it('starts its timeout outside Angular’s zone when the app’s request frees the slot', () => {
    record(http().get('/slow'));
    record(api().poll('/a', options));
    const inZone = new Set<boolean>();
    const schedule = asyncScheduler.schedule.bind(asyncScheduler);
    spyOn(asyncScheduler, 'schedule').and.callFake((work, delay) => {
      inZone.add(NgZone.isInAngularZone());
      return schedule(work, delay);
    });
    TestBed.inject(NgZone).run(() => server.reply(1));
    expect([...inZone]).toEqual([false]);
  });

  it('leaves no timer if it ends while it waits in the queue', () => {
    record(http().get('/slow'));
    record(api().poll('/a', options)).leave();
    clock.tick(0);
    expect(clock.timers()).toBe(0);
  });
});
