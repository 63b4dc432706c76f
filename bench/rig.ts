import {
  Browser,
  BrowserContext,
  CDPSession,
  chromium,
  expect,
  JSHandle,
  Page,
} from '@playwright/test';
import express from 'express';
import { once } from 'node:events';
import type { Server } from 'node:http';
import { join } from 'node:path';
import { chromeFlags, findChrome } from '../scripts/lib/chrome.mjs';
import { root } from '../scripts/lib/workspace.mjs';
import type { Scenes } from './app/main';

const PORT = Number(process.env['BENCH_PORT'] ?? 4800);

/** A page with the benchmark app in it. */
export interface Tab {
  readonly page: Page;
  readonly scenes: JSHandle<Scenes>;
  readonly devtools: CDPSession;
}

interface TimeStamp {
  readonly title: string;
  readonly metrics: readonly { readonly name: string; readonly value: number }[];
}

/** A browser, and a server on loopback for the app and for an API that counts its requests. */
export class Rig {
  readonly #requests = new Map<string, number>();
  #server: Server | undefined;
  #browser: Browser | undefined;

  async start(): Promise<void> {
    const app = express();
    app.get('/api/:kind/:name', ({ path, params }, response) => {
      const count = this.requests(path) + 1;
      this.#requests.set(path, count);
      const version = params.kind === 'changing' ? count : 0;
      response.set('Cache-Control', 'no-store').json({ version, rows: [{ id: 1 }, { id: 2 }] });
    });
    app.use(express.static(join(root, 'dist/bench/browser')));
    this.#server = app.listen(PORT, '127.0.0.1');
    await once(this.#server, 'listening').catch((cause: unknown) => {
      throw new Error(`Cannot listen on port ${PORT}. Set BENCH_PORT to a free one.`, { cause });
    });
    this.#browser = await chromium.launch({
      executablePath: await findChrome(),
      args: chromeFlags,
    });
  }

  async stop(): Promise<void> {
    await this.#browser?.close();
    this.#server?.close();
  }

  get browserVersion(): string | undefined {
    return this.#browser?.version();
  }

  /** How often `/api/changing/<name>` or `/api/constant/<name>` has been asked for. */
  requests(path: string): number {
    return this.#requests.get(path) ?? 0;
  }

  async untilRequests(path: string, count: number): Promise<void> {
    await expect
      .poll(() => this.requests(path), {
        message: `The requests for ${path} have stalled.`,
        intervals: [20],
        timeout: 120_000,
      })
      .toBeGreaterThanOrEqual(count);
  }

  /** Runs `work` in a new browser profile, so that no heap or compiled code carries over. */
  async inProfile<R>(work: (openTab: () => Promise<Tab>) => Promise<R>): Promise<R> {
    if (!this.#browser) {
      throw new Error('The rig has not started.');
    }
    const context = await this.#browser.newContext();
    // A contender that throws must not pass for a fast or a quiet one.
    const failure = new Promise<never>((_, reject) =>
      context.on('weberror', (event) => reject(event.error())),
    );
    try {
      return await Promise.race([work(() => openTab(context)), failure]);
    } finally {
      await context.close();
    }
  }

  inTab<R>(work: (tab: Tab) => Promise<R>): Promise<R> {
    return this.inProfile(async (open) => work(await open()));
  }
}

async function openTab(context: BrowserContext): Promise<Tab> {
  const page = await context.newPage();
  await page.goto(`http://127.0.0.1:${PORT}/`);
  const devtools = await context.newCDPSession(page);
  await devtools.send('Performance.enable', { timeDomain: 'threadTicks' });
  return { page, devtools, scenes: await page.evaluateHandle<Scenes>('scenes') };
}

/**
 * The ms of CPU that the main thread uses in the `timed` part of `work`. Waiting for a core does not
 * count. The page marks both ends itself, since its pollers run on while a message travels.
 */
export async function cpuTime<R>(
  { devtools }: Tab,
  work: () => Promise<R>,
): Promise<[millis: number, result: R]> {
  const marks = new Map<string, number | undefined>();
  const mark = ({ title, metrics }: TimeStamp): void => {
    marks.set(title, metrics.find(({ name }) => name === 'ThreadTime')?.value);
  };
  devtools.on('Performance.metrics', mark);
  const result = await work();
  // Its answer queues behind the marks.
  await devtools.send('Performance.getMetrics');
  devtools.off('Performance.metrics', mark);
  const [start, end] = [marks.get('start'), marks.get('end')];
  if (!start || !end || end < start) {
    throw new Error('This browser does not report the CPU time of its main thread.');
  }
  return [(end - start) * 1000, result];
}

/** The bytes alive after a collection, in JavaScript's heap and in that of the DOM. */
export async function liveHeap({ devtools }: Tab): Promise<number> {
  await devtools.send('HeapProfiler.collectGarbage');
  const { usedSize, embedderHeapUsedSize } = await devtools.send('Runtime.getHeapUsage');
  return usedSize + embedderHeapUsedSize;
}
