import { expect } from '@playwright/test';
import { readFile } from 'node:fs/promises';
import { join } from 'node:path';
import { checkLinks } from '../../../scripts/lib/check-links.mjs';
import { manualPages } from '../../../scripts/lib/manual.mjs';
import { root, run } from './apps';

/** Checks the library as npm left it in an app: its manual, its manifest and its types. */
export async function checkInstalled(app: string, tarball: string) {
  const library = join(app, 'node_modules/ngx-cadence');
  for (const name of [...manualPages(root), 'LICENSE']) {
    expect(await readFile(join(library, name), 'utf8')).toBe(
      await readFile(join(root, name), 'utf8'),
    );
  }
  const links = checkLinks(library);
  expect(links.count).toBeGreaterThan(0);
  expect(links.faults).toEqual([]);

  const tool = (name: string) => join(root, 'node_modules/.bin', name);
  await run(app, [tool('publint'), 'run', tarball, '--strict']);
  // Like Angular itself, the package is ES modules only.
  await run(app, [tool('attw'), tarball, '--profile=esm-only', '--no-definitely-typed']);
}
