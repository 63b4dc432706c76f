import { execFile } from 'node:child_process';
import { mkdtemp, readdir, readFile, rm, writeFile } from 'node:fs/promises';
import { tmpdir } from 'node:os';
import { join, relative } from 'node:path';
import { promisify } from 'node:util';
import { gzipSync } from 'node:zlib';
import { ng, root } from '../../scripts/lib/workspace.mjs';

/** For each app with a feature, the app that is the same without it. */
const BASELINES = {
  'force-press': 'click',
  poll: 'get',
  'query-core': 'get',
  'query-core-full': 'get',
  'inject-poll': 'get',
  'angular-query': 'get',
} as const;

/** The most gzipped bytes that each of our features may add. */
export const CEILINGS = { 'force-press': 6500, poll: 17_000 } as const;

const bundles = new Map<string, string>();

/** All the JavaScript of one of the apps, built for production against dist/. */
export async function bundleOf(app: string): Promise<string> {
  const bundle = bundles.get(app) ?? (await build(app));
  bundles.set(app, bundle);
  return bundle;
}

/** The gzipped bytes that this app's feature adds. The library must have been built. */
export async function bytesAddedBy(app: keyof typeof BASELINES): Promise<number> {
  const size = async (name: string): Promise<number> =>
    gzipSync(await bundleOf(name), { level: 9 }).length;
  const [bytes, baseline] = await Promise.all([size(app), size(BASELINES[app])]);
  return bytes - baseline;
}

async function build(app: string): Promise<string> {
  const output = await mkdtemp(join(tmpdir(), 'ngx-cadence-size-'));
  try {
    const entry = `bench/size/apps/${app}.ts`;
    // Each build compiles its own app alone.
    const tsConfig = join(output, 'tsconfig.json');
    const base = join(root, 'bench/size/tsconfig.json');
    await writeFile(tsConfig, JSON.stringify({ extends: base, include: [join(root, entry)] }));
    const options = [
      `--browser=${entry}`,
      `--ts-config=${relative(root, tsConfig)}`,
      `--output-path=${join(output, 'app')}`,
    ];
    await promisify(execFile)(process.execPath, [ng, 'build', 'size', ...options], { cwd: root });
    const folder = join(output, 'app/browser');
    const scripts = (await readdir(folder)).filter((name) => name.endsWith('.js'));
    const texts = await Promise.all(scripts.map((name) => readFile(join(folder, name), 'utf8')));
    return texts.join('');
  } finally {
    await rm(output, { recursive: true, force: true });
  }
}
