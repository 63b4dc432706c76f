import { expect, test } from '@playwright/test';
import { writeFile } from 'node:fs/promises';
import { join } from 'node:path';
import { createApp, entryPoints, installTarball, outside, readManifest, run } from './support/apps';
import { checkTypesUnderEs2020 } from './support/old-lib';

test.describe.configure({ mode: 'serial' });

/** A module that imports all of each entry point, so that a new one needs no edit here. */
function importingAll(names: string[]) {
  return [
    ...names.map((name, index) => `import * as entry${index} from '${name}';`),
    `export const entryPoints = { ${names.map((name, index) => `'${name}': entry${index}`)} };`,
  ].join('\n');
}

test('an app on the lowest Angular in the peer range installs the tarball', async () => {
  const app = await createApp('angular-20');
  await installTarball(app);
  const library = join(app, 'node_modules/ngx-cadence');
  const { peerDependencies } = await readManifest(library);
  for (const [peer, range] of Object.entries(peerDependencies)) {
    const { version } = await readManifest(join(app, 'node_modules', peer));
    expect(range.split(' || ')[0], peer).toBe(`^${version}`);
  }
  await writeFile(join(app, 'src/entry-points.ts'), importingAll(await entryPoints(library)));
});

test('the Angular 20 app builds with library type checks on, with no warning', async () => {
  expect(await run(outside('angular-20'), ['npm', 'run', 'build'])).not.toMatch(/WARNING|ERROR/);
});

test('its types compile under lib: es2020 in the Angular 20 app', async () => {
  await checkTypesUnderEs2020(outside('angular-20'));
});
