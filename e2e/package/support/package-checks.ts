import { expect } from '@playwright/test';
import { readFile } from 'node:fs/promises';
import { join } from 'node:path';
import { root, run } from './apps';

/** Checks the library as npm left it in an app: its papers, its manifest and its types. */
export async function checkInstalled(app: string, tarball: string) {
  for (const name of ['README.md', 'LICENSE']) {
    expect(await readFile(join(app, 'node_modules/ngx-cadence', name), 'utf8')).toBe(
      await readFile(join(root, name), 'utf8'),
    );
  }
  const tool = (name: string) => join(root, 'node_modules/.bin', name);
  await run(app, [tool('publint'), 'run', tarball, '--strict']);
  // Like Angular itself, the package is ES modules only.
  await run(app, [tool('attw'), tarball, '--profile=esm-only', '--no-definitely-typed']);
}
