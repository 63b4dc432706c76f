import { expect, test } from '@playwright/test';
import { readdir, rename, writeFile } from 'node:fs/promises';
import { join } from 'node:path';
import { createApp, emptyFolder, node24Env, outside, root, run } from './support/apps';

test.describe.configure({ mode: 'serial' });

test('an Angular 22 app installs the library from a tarball, on Node 24', async () => {
  const node = await emptyFolder('node-24');
  const manifest = { dependencies: { node: '^24.15.0' }, allowScripts: { node: true } };
  await writeFile(join(node, 'package.json'), JSON.stringify(manifest));
  await run(node, ['npm', 'install']);
  expect(await run(node, ['node', '--version'], node24Env())).toMatch(/^v24\./);

  const packed = await emptyFolder('tarball');
  await run(root, ['npm', 'run', 'build']);
  await run(root, ['npm', 'pack', './dist/ngx-cadence', `--pack-destination=${packed}`]);

  const app = await createApp('angular-22');
  const [tarball] = await readdir(packed);
  await rename(join(packed, tarball), join(app, 'ngx-cadence.tgz'));
  await run(app, ['npm', 'install', './ngx-cadence.tgz'], node24Env());
});

test('the Angular 22 app builds for production, with no warning', async () => {
  const output = await run(outside('angular-22'), ['npm', 'run', 'build'], node24Env());
  expect(output).not.toMatch(/WARNING|ERROR/);
});
