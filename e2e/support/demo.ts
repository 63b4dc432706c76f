import { test as base, expect } from '@playwright/test';
import { execFile } from 'node:child_process';
import { existsSync } from 'node:fs';
import { join } from 'node:path';
import { promisify } from 'node:util';
import { startApi } from '../../projects/demo-api/src/server';

export { expect };

export const root = join(__dirname, '../..');

/** Tests of the API alone. `baseURL` is a server of the test's own, on a free port. */
export const apiTest = base.extend<object, { site: string | undefined }>({
  site: [undefined, { scope: 'worker' }],
  baseURL: async ({ site }, use) => {
    const api = await startApi({ site });
    await use(api.url);
    await api.close();
  },
});

/**
 * Tests of the demo's pages, which that server then serves too. An uncaught error in any tab fails
 * the test. The demo is built once a run, unless DEMO_SITE names the folder of a build.
 */
export const test = apiTest.extend({
  site: [
    // eslint-disable-next-line no-empty-pattern -- Playwright reads a fixture's needs from the pattern
    async ({}, use, { parallelIndex }) => {
      await use(process.env['DEMO_SITE'] ?? (await buildSite('demo', parallelIndex)));
    },
    { scope: 'worker', timeout: 300_000 },
  ],
  context: async ({ context }, use) => {
    const errors: string[] = [];
    context.on('weberror', (error) => errors.push(String(error.error())));
    // Angular's ErrorHandler catches what would be uncaught, and logs it under this word.
    context.on('console', (message) => {
      if (message.text().startsWith('ERROR')) {
        errors.push(message.text());
      }
    });
    await use(context);
    expect(errors).toEqual([]);
  },
});

/** Builds a project of the workspace once for a worker, and gives the folder to serve. */
export async function buildSite(project: string, worker: number) {
  const output = join(process.env['E2E_BUILDS']!, `${project}-${worker}`);
  const site = join(output, 'browser');
  // Playwright replaces the worker after a failed test, and the new one finds the build.
  if (!existsSync(site)) {
    const ng = require.resolve('@angular/cli/bin/ng.js');
    const build = [ng, 'build', project, `--output-path=${output}`];
    await promisify(execFile)(process.execPath, build, { cwd: root });
  }
  return site;
}
