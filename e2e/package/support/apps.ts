import { execFile } from 'node:child_process';
import { copyFile, cp, mkdir, readFile, rm } from 'node:fs/promises';
import { delimiter, join, posix, resolve } from 'node:path';
import { stripVTControlCharacters } from 'node:util';
import { chromeFlags } from '../../../scripts/lib/chrome.mjs';
import { manualExamples, writeExamples } from '../../../scripts/lib/manual.mjs';

export const root = resolve(__dirname, '../../..');

/** A path in this run's folder, outside the checkout. */
export function outside(...path: string[]) {
  return resolve(process.env['PACKAGE_APPS']!, ...path);
}

export async function emptyFolder(name: string) {
  await rm(outside(name), { recursive: true, force: true });
  await mkdir(outside(name), { recursive: true });
  return outside(name);
}

/** Copies an app out of the checkout, with the README's examples and a page that shows two of them. */
export async function createApp(name: string) {
  const app = await emptyFolder(name);
  await cp(join(__dirname, '../apps', name), app, { recursive: true });
  const examples = manualExamples(root).filter(({ page }) => page === 'README.md');
  writeExamples(examples, join(app, 'src/examples'));
  await copyFile(join(__dirname, '../apps/readme.ts'), join(app, 'src/readme.ts'));
  return app;
}

/** Installs what tarball.setup.ts packed, along with the app's other dependencies. */
export async function installTarball(app: string, env = userEnv()) {
  await copyFile(outside('ngx-cadence.tgz'), join(app, 'ngx-cadence.tgz'));
  await run(app, ['npm', 'install', './ngx-cadence.tgz'], env);
}

interface Manifest {
  name: string;
  version: string;
  exports: Record<string, { types?: string }>;
  peerDependencies: Record<string, string>;
}

export async function readManifest(folder: string): Promise<Manifest> {
  return JSON.parse(await readFile(join(folder, 'package.json'), 'utf8'));
}

/** The names by which users import the package in a folder. */
export async function entryPoints(folder: string) {
  const { name, exports } = await readManifest(folder);
  return Object.keys(exports)
    .filter((path) => exports[path].types)
    .map((path) => posix.join(name, path))
    .sort();
}

/** A user's shell: none of the checkout's tools, and perhaps another Node in front. */
export function userEnv(nodeFolder?: string) {
  const inherited = Object.entries(process.env).filter(
    // A hook's GIT_DIR or GIT_INDEX_FILE would turn our git commands on the checkout.
    ([name]) => !/^(path$|git_(dir|index_file|work_tree)$|force_color$)/i.test(name),
  );
  const path = process.env['PATH']!.split(delimiter).filter((folder) => !folder.startsWith(root));
  return {
    ...Object.fromEntries(inherited),
    PATH: [...(nodeFolder ? [nodeFolder] : []), ...path].join(delimiter),
    NO_COLOR: '1',
    NG_CLI_ANALYTICS: 'false',
    CHROME_FLAGS: chromeFlags.join(' '),
    npm_config_prefer_offline: 'true',
    npm_config_audit: 'false',
  };
}

/** Returns all that the command printed. If it fails, so does the test, with that text. */
export function run(cwd: string, [command, ...args]: string[], env = userEnv()) {
  return new Promise<string>((done, fail) => {
    execFile(command, args, { cwd, env, maxBuffer: 2 ** 26 }, (error, stdout, stderr) =>
      error
        ? fail(new Error(`${error.message}\n${stdout}`))
        : done(stripVTControlCharacters(stdout + stderr)),
    );
  });
}

/** Angular 22 does not run on Node 20, so it gets the Node of the npm package `node`. */
export function node24Env() {
  return userEnv(outside('node-24/node_modules/.bin'));
}
