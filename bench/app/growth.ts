import { HttpBackend, HttpErrorResponse, HttpHeaders, HttpResponse } from '@angular/common/http';
import { ApiPolling } from 'ngx-cadence';
import { defer, Observable } from 'rxjs';
import { createApp } from './create-app';
import { FakeClock } from './fake-clock';
import { GrowthCase, growthCases, INTERVAL, Stage, Work } from './growth-cases';
import { timed } from './timed';

/** Runs cases whose time should grow in line with their size. */
export interface TimeGrowth {
  /** Gets a case ready in several apps, which then work side by side. */
  prepare(name: GrowthCase, size: number, apps: number): Promise<void>;
  /** Does the work and destroys the apps. Returns the share of the work that was seen to be done. */
  run(): Promise<number>;
}

export function createTimeGrowth(): TimeGrowth {
  Object.assign(window, { BroadcastChannel: SilentChannel });
  const clock = new FakeClock();
  let stages: Stage[] = [];
  let works: Work[] = [];
  let expected = 0;

  return {
    async prepare(name: GrowthCase, size: number, apps: number): Promise<void> {
      stages = await Promise.all(Array.from({ length: apps }, createStage));
      works = stages.map((stage) => growthCases[name](stage, size));
      expected = size * apps;
      await clock.advance(0);
    },
    async run(): Promise<number> {
      const [{ steps, pause = 0 }] = works;
      await timed(async () => {
        for (const index of steps.keys()) {
          works.forEach((work) => work.steps[index]());
          await clock.advance(pause);
        }
      });
      const done = works.reduce((total, work) => total + work.done(), 0);
      stages.forEach(({ app }) => app.destroy());
      return done / expected;
    },
  };
}

/**
 * A `BroadcastChannel` that leads nowhere. Apps in one page would hear each other as tabs do, and
 * the browser's work for each message would hide the library's.
 */
class SilentChannel extends EventTarget {
  readonly postMessage = (): void => undefined;
  readonly close = (): void => undefined;
}

export type HeapCase = 'equal replies' | 'ended polls' | 'reconnections';

/** Runs a case that should hold no more memory however often it repeats. */
export interface HeapGrowth {
  /** Goes on until it has happened so many times in all, and returns how often it has. */
  repeatUntil(total: number): Promise<number>;
}

/** @param leaks for controls: the app itself keeps something from each repeat */
export async function createHeapGrowth(name: HeapCase, leaks: boolean): Promise<HeapGrowth> {
  const { polling } = await createStage();
  const clock = new FakeClock();
  const kept: unknown[] = [];
  let count = 0;

  function record<T>(value: T): T {
    count++;
    if (leaks) {
      kept.push(value);
    }
    return value;
  }

  function startEqualReplies(): () => Promise<void> {
    const source = async (): Promise<object[]> =>
      record(Array.from({ length: 200_000 }, (_, id) => ({ id, tags: [id] })));
    // The first reply is asked for as the poll is subscribed, and each later one after an interval.
    let hasStarted = false;
    polling.poll(source, { interval: INTERVAL }).subscribe();
    return async () => {
      await clock.advance(hasStarted ? INTERVAL : 0);
      hasStarted = true;
    };
  }

  function startEndedPolls(): () => Promise<void> {
    let paths = 0;
    return () => {
      for (let index = 0; index < 100; index++) {
        polling.poll(`/api/items/${paths++}`, { until: () => true }).subscribe(record);
      }
      return clock.advance(0);
    };
  }

  function startReconnections(): () => Promise<void> {
    const push = new Observable<object>((socket) => {
      record({ connection: count });
      socket.complete();
    });
    const retry = { delay: 1, maxDelay: 1, jitter: false };
    polling.poll<object>('/api/item', { push, retry, interval: Infinity }).subscribe();
    return () => clock.advance(1);
  }

  const repeat = {
    'equal replies': startEqualReplies,
    'ended polls': startEndedPolls,
    reconnections: startReconnections,
  }[name]();

  return {
    async repeatUntil(total: number): Promise<number> {
      // It is bounded, so that a case that has stalled breaks a control instead of hanging.
      for (let tries = 0; tries < total && (tries === 0 || count < total); tries++) {
        await repeat();
      }
      return count;
    },
  };
}

async function createStage(): Promise<Stage> {
  const server = { status: 200, requests: 0 };
  const backend: HttpBackend = {
    handle: (request) =>
      defer(async () => {
        server.requests++;
        const { status } = server;
        const url = new URL(request.url, location.href).href;
        if (status === 200) {
          return new HttpResponse({ url, body: { version: server.requests } });
        }
        const headers = new HttpHeaders(status === 429 ? { 'Retry-After': '3600' } : {});
        throw new HttpErrorResponse({ url, status, headers });
      }),
  };
  const app = await createApp({ provide: HttpBackend, useValue: backend });
  return { app, server, polling: app.injector.get(ApiPolling) };
}
