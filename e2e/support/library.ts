import { test as base, expect, type Page } from '@playwright/test';
import { build } from 'esbuild';
import express, { type Express } from 'express';
import { once } from 'node:events';
import { existsSync } from 'node:fs';
import { writeFile } from 'node:fs/promises';
import type { Server } from 'node:http';
import type { AddressInfo } from 'node:net';
import { join } from 'node:path';
import type { ApiPolling, PollOptions, PollSource } from 'ngx-cadence';
import type { Library } from '../fixtures/library/main';

export { expect };

declare global {
  interface Window {
    library: Library;
    polling: ApiPolling;
    states: { status: string; value: any; kind?: string; message?: string }[];
  }
}

interface Fixtures {
  /** Serves an app on a free loopback port until the test ends, and gives its origin. */
  listen: (app: { listen(port: number, host: string): Server }) => Promise<string>;
  /** A server that has the library's page at its root, for the test to add routes to. */
  site: { app: Express; url: string };
}

export const test = base.extend<Fixtures, { libraryFolder: string }>({
  libraryFolder: [
    // eslint-disable-next-line no-empty-pattern -- Playwright reads a fixture's needs from the pattern
    async ({}, use, { parallelIndex }) => {
      const folder = join(process.env['E2E_BUILDS']!, `library-${parallelIndex}`);
      if (!existsSync(folder)) {
        await build({
          entryPoints: [join(__dirname, '../fixtures/library/main.ts')],
          bundle: true,
          outdir: folder,
        });
        await writeFile(
          join(folder, 'index.html'),
          '<!doctype html><script src="/main.js"></script>',
        );
      }
      await use(folder);
    },
    { scope: 'worker', timeout: 120_000 },
  ],
  // eslint-disable-next-line no-empty-pattern -- as above
  listen: async ({}, use) => {
    const servers: Server[] = [];
    await use(async (app) => {
      const server = app.listen(0, '127.0.0.1');
      servers.push(server);
      await once(server, 'listening');
      return `http://127.0.0.1:${(server.address() as AddressInfo).port}`;
    });
    servers.forEach((server) => server.close().closeAllConnections());
  },
  site: async ({ libraryFolder, listen }, use) => {
    const app = express().use(express.static(libraryFolder));
    await use({ app, url: await listen(app) });
  },
});

/** Opens the library's page and watches a source, with options that JSON can carry. */
export async function watch(
  page: Page,
  url: string,
  source: PollSource<unknown>,
  options: PollOptions<unknown>,
  backend?: 'xhr' | 'fetch',
) {
  await page.goto(url);
  await page.evaluate(
    async ([source, options, backend]: any[]) => {
      window.polling = (await window.library.start(backend)).polling;
      window.states = [];
      window.polling.watch(source, options).subscribe(({ status, value, error }) => {
        window.states.push({ status, value, kind: error?.kind, message: error?.message });
      });
    },
    [source, options, backend] as any[],
  );
  const states = () => page.evaluate(() => window.states);
  const state = async () => (await states()).at(-1)!;
  return { page, states, state, value: async () => (await state()).value };
}
