import { expect, test } from '@playwright/test';
import { writeFile } from 'node:fs/promises';
import { join } from 'node:path';
import { createApp, emptyFolder, installTarball, node24Env, outside, run } from './support/apps';
import { checkTypesUnderEs2020 } from './support/old-lib';

test.describe.configure({ mode: 'serial' });

test('an Angular 22 app installs the library from a tarball, on Node 24', async () => {
  const node = await emptyFolder('node-24');
  const manifest = { dependencies: { node: '^24.15.0' }, allowScripts: { node: true } };
  await writeFile(join(node, 'package.json'), JSON.stringify(manifest));
  await run(node, ['npm', 'install']);
  expect(await run(node, ['node', '--version'], node24Env())).toMatch(/^v24\./);

  await installTarball(await createApp('angular-22'), node24Env());
});

test('the Angular 22 app builds for production, with no warning', async () => {
  const output = await run(outside('angular-22'), ['npm', 'run', 'build'], node24Env());
  expect(output).not.toMatch(/WARNING|ERROR/);
});

test('its types compile under lib: es2020 in the Angular 22 app', async () => {
  await checkTypesUnderEs2020(outside('angular-22'));
});
