import { HttpClient, provideHttpClient, withInterceptors } from '@angular/common/http';
import { provideHttpClientTesting } from '@angular/common/http/testing';
import { TestBed } from '@angular/core/testing';
import { EMPTY } from 'rxjs';
import { record, usePolling } from '../../../spec-support/polling';
import { pollInterceptor } from '../requests/poll-interceptor';

describe("a URL that is used as the key of a service's poll", () => {
  const { api, server } = usePolling();

  function pollService(key?: string) {
    TestBed.configureTestingModule({
      providers: [
        provideHttpClient(withInterceptors([pollInterceptor])),
        provideHttpClientTesting(),
      ],
    });
    record(api().poll(TestBed.inject(HttpClient).get('/tasks?page=1'), { key }));
    server.reply([]);
  }

  const calls: Record<string, (key: string) => unknown> = {
    refresh: (key) => api().refresh(key),
    mutate: (key) => record(api().mutate(key, EMPTY)),
    reset: (key) => api().reset(key),
  };
  for (const [name, call] of Object.entries(calls)) {
    it(`is warned of once by ${name}, and another key is not`, () => {
      pollService();
      ['/other', '/tasks', '/tasks'].forEach(call);
      expect(console.warn).toHaveBeenCalledOnceWith(jasmine.stringMatching(/"\/tasks".*`key`/));
    });
  }

  it('is not warned of if the poll has that key', () => {
    pollService('/tasks');
    api().refresh('/tasks');
    expect(server.open().length).toBe(1);
    expect(console.warn).not.toHaveBeenCalled();
  });
});
