import { spawnSync } from 'node:child_process';
import { existsSync } from 'node:fs';
import { join } from 'node:path';
import { fileURLToPath } from 'node:url';

export const root = fileURLToPath(new URL('../..', import.meta.url));

/** Angular's command line, as a script for `node` to run on any system. */
export const ng = join(root, 'node_modules/@angular/cli/bin/ng.js');

/**
 * Runs `npm ci` unless an install has finished here.
 * @returns {void}
 */
export function installIfMissing() {
  // npm writes this file last, so an install that was interrupted is done again.
  if (existsSync(join(root, 'node_modules/.package-lock.json'))) {
    return;
  }
  console.log('Installing dependencies…');
  const { status } = spawnSync('npm ci --include=dev', {
    cwd: root,
    shell: true,
    stdio: 'inherit',
  });
  if (status !== 0) {
    process.exit(status ?? 1);
  }
}
