import { expect, test } from '@playwright/test';
import { readdir, rename } from 'node:fs/promises';
import { join } from 'node:path';
import { emptyFolder, entryPoints, outside, readManifest, root, run } from './support/apps';

test.describe.configure({ mode: 'serial' });

test('the library packs into a tarball', async () => {
  const packed = await emptyFolder('tarball');
  await run(root, ['npm', 'run', 'prepare']);
  await run(root, ['npm', 'pack', './dist/ngx-cadence', `--pack-destination=${packed}`]);
  const { version } = await readManifest(root);
  const [tarball] = await readdir(packed);
  expect(tarball).toBe(`ngx-cadence-${version}.tgz`);
  await rename(join(packed, tarball), outside('ngx-cadence.tgz'));
});

test('npm would publish it, with its manual', async () => {
  const output = await run(root, [
    'npm',
    'publish',
    './dist/ngx-cadence',
    '--dry-run',
    '--loglevel=notice',
  ]);
  expect(output).toContain(`+ ngx-cadence@${(await readManifest(root)).version}`);
  expect(output).toContain('docs/reference/polling.md');
  // As when npm has to correct the manifest. The warning that nobody is logged in is expected.
  expect(output).not.toMatch(/npm warn (?!.*logged in)/);
});

test('an install from git has the entry points and the peers of the tarball', async () => {
  const [fromGit, built] = [root, join(root, 'dist/ngx-cadence')];
  expect(await entryPoints(fromGit)).toEqual(await entryPoints(built));
  expect((await readManifest(fromGit)).peerDependencies).toEqual(
    (await readManifest(built)).peerDependencies,
  );
});
