import { mkdtemp, rm } from 'node:fs/promises';
import { tmpdir } from 'node:os';
import { join } from 'node:path';
import { findChrome } from '../../scripts/lib/chrome.mjs';

/**
 * Finds the browser, and makes the folder for this run's builds. Workers inherit both.
 * A folder named in E2E_BUILDS is used instead and kept, so that runs of the same code build once.
 */
export default async function globalSetup() {
  process.env['CHROME_BIN'] = await findChrome();
  if (process.env['E2E_BUILDS']) {
    return undefined;
  }
  const builds = await mkdtemp(join(tmpdir(), 'ngx-cadence-e2e-'));
  process.env['E2E_BUILDS'] = builds;
  return () => rm(builds, { recursive: true, force: true });
}
