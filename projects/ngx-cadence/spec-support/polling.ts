import { HttpInterceptorFn, provideHttpClient, withInterceptors } from '@angular/common/http';
import {
  HttpTestingController,
  provideHttpClientTesting,
  TestRequest,
} from '@angular/common/http/testing';
import { TestBed } from '@angular/core/testing';
import { resetPage } from 'ngx-cadence/testing';
import { Observable } from 'rxjs';
import { ApiPolling } from '../src/polling/api-polling';
import { useFakeClock } from './fake-clock';

type Headers = Record<string, string>;

/** Subscribes, and keeps what the stream does. */
export function record<T>(stream: Observable<T>) {
  const seen = {
    values: [] as T[],
    error: undefined as any,
    completed: false,
    get last() {
      return this.values[this.values.length - 1];
    },
    leave: () => subscription.unsubscribe(),
  };
  const subscription = stream.subscribe({
    next: (value) => seen.values.push(value),
    error: (error) => (seen.error = error),
    complete: () => (seen.completed = true),
  });
  return seen;
}

/** Whether a promise resolves with no time passing. */
export async function settled(promise: Promise<unknown>) {
  let resolved = false;
  void promise.then(() => (resolved = true));
  for (let hops = 0; hops < 10; hops++) {
    await Promise.resolve();
  }
  return resolved;
}

/** `ApiPolling` on a fake clock, with a server that the spec plays and the longest jitter. */
export function usePolling() {
  const clock = useFakeClock();
  const sentAt: number[] = [];
  let open: TestRequest[];

  const noteTime: HttpInterceptorFn = (request, next) => {
    sentAt.push(clock.elapsed());
    return next(request);
  };

  beforeEach(() => {
    sentAt.length = 0;
    open = [];
    spyOn(console, 'warn');
    spyOn(Math, 'random').and.callFake(nearlyOne());
    TestBed.configureTestingModule({
      providers: [provideHttpClient(withInterceptors([noteTime])), provideHttpClientTesting()],
    });
  });

  afterEach(() => {
    TestBed.resetTestingModule();
    resetPage();
  });

  const server = {
    /** When each request was sent. */
    sentAt,
    /** The requests that are neither answered nor aborted. */
    open() {
      open.push(...TestBed.inject(HttpTestingController).match(() => true));
      return (open = open.filter((request) => !request.cancelled));
    },
    /** Takes the one open request. */
    take() {
      if (server.open().length !== 1) {
        throw new Error(
          `Expected one open request at ${clock.elapsed()} ms, found ${open.length}.`,
        );
      }
      return open.pop()!;
    },
    reply(body: any, headers?: Headers, status = 200) {
      server.take().flush(body, { status, statusText: 'Status', headers });
    },
    fail(status: number, headers?: Headers) {
      if (status) {
        server.reply('', headers, status);
      } else {
        server.take().error(new ProgressEvent('error'));
      }
    },
    /** Lets time pass, and answers each request as it comes. */
    serve(ms: number, answer: () => void, step = 100) {
      for (let passed = 0; passed <= ms; passed += step) {
        clock.tick(passed && step);
        if (server.open().length) {
          answer();
        }
      }
    },
  };

  return { clock, server, api: () => TestBed.inject(ApiPolling) };
}

/** Distinct numbers, for ids, that all round to a full wait. */
export function nearlyOne() {
  let draws = 0;
  return () => 1 - ++draws * 1e-13;
}
