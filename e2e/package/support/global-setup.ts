import { mkdtemp, rm } from 'node:fs/promises';
import { tmpdir } from 'node:os';
import { join } from 'node:path';
import { findChrome } from '../../../scripts/lib/chrome.mjs';

/**
 * Finds the browser, and makes the folder for this run's apps. Workers inherit both.
 * A folder named in PACKAGE_APPS is used instead and kept, to look into a failure.
 */
export default async function globalSetup() {
  process.env['CHROME_BIN'] = await findChrome();
  if (process.env['PACKAGE_APPS']) {
    return undefined;
  }
  const apps = await mkdtemp(join(tmpdir(), 'ngx-cadence-package-'));
  process.env['PACKAGE_APPS'] = apps;
  return () => rm(apps, { recursive: true, force: true, maxRetries: 3 });
}
