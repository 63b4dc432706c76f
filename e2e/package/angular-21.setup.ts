import { expect, test } from '@playwright/test';
import { existsSync } from 'node:fs';
import { copyFile } from 'node:fs/promises';
import { join } from 'node:path';
import { pathToFileURL } from 'node:url';
import { createApp, emptyFolder, outside, root, run } from './support/apps';
import { checkTypesUnderEs2020 } from './support/old-lib';

test.describe.configure({ mode: 'serial' });

/** A repository of the checkout as it stands, so that what is not committed yet is tested too. */
async function commitCheckout() {
  const repository = await emptyFolder('repository');
  await run(repository, ['git', 'init', '--bare']);
  const author = ['-c', 'user.name=test', '-c', 'user.email=test@example.invalid'];
  const git = ['git', `--git-dir=${repository}`, `--work-tree=${root}`, ...author];
  await run(root, [...git, 'add', '--all']);
  await run(root, [...git, 'commit', '--no-gpg-sign', '--message=Snapshot']);
  return `git+${pathToFileURL(repository)}`;
}

test('an Angular 21 app installs the library from a git URL', async () => {
  const app = await createApp('angular-21');
  // npm keeps the versions that the app needs from this, and has them in its cache already.
  await copyFile(join(root, 'package-lock.json'), join(app, 'package-lock.json'));
  await run(app, ['npm', 'install', await commitCheckout()]);
  // A second Angular under the library would break injection.
  expect(existsSync(join(app, 'node_modules/ngx-cadence/node_modules'))).toBe(false);
});

test('the Angular 21 app builds for production, with no warning', async () => {
  expect(await run(outside('angular-21'), ['npm', 'run', 'build'])).not.toContain('WARNING');
});

test('its types compile under lib: es2020 in the Angular 21 app', async () => {
  await checkTypesUnderEs2020(outside('angular-21'));
});
