import { spawnSync } from 'node:child_process';
import { readdirSync, readFileSync, statSync } from 'node:fs';
import { join, posix } from 'node:path';
import { root } from './workspace.mjs';

/** Where `npm run build` writes the package. */
export const dist = join(root, 'dist/ngx-cadence');

/** What goes into the package from outside the library's folder. */
const SHARED_INPUTS = [
  'angular.json',
  'tsconfig.json',
  'package-lock.json',
  'README.md',
  'LICENSE',
  'scripts/finish-package.mjs',
];

/**
 * Runs `npm run build` unless the last build is newer than all that goes into it.
 * @returns {void}
 */
export function buildIfStale() {
  const sources = ['projects/ngx-cadence', 'docs']
    .flatMap((folder) =>
      readdirSync(join(root, folder), { recursive: true, encoding: 'utf8' })
        // The report is written from the build, and is no part of it.
        .filter((name) => name !== 'api-report.md')
        .map((name) => join(root, folder, name)),
    )
    .concat(SHARED_INPUTS.map((name) => join(root, name)));
  // The build writes this file last, so one that failed halfway is done again.
  const builtAt = statSync(join(dist, 'LICENSE'), { throwIfNoEntry: false })?.ctimeMs ?? 0;
  if (sources.every((source) => statSync(source).mtimeMs < builtAt)) {
    return;
  }
  const { status } = spawnSync('npm run build', { cwd: root, shell: true, stdio: 'inherit' });
  if (status !== 0) {
    process.exit(status ?? 1);
  }
}

/** @returns {{ name: string, types: string }[]} what users import, and its declaration file */
export function entryPoints() {
  /** @type {{ name: string, exports: Record<string, { types?: string }> }} */
  const { name, exports } = JSON.parse(readFileSync(join(dist, 'package.json'), 'utf8'));
  return Object.entries(exports).flatMap(([path, { types }]) =>
    types ? [{ name: posix.join(name, path), types: join(dist, types) }] : [],
  );
}
