import { execFile } from 'node:child_process';
import { mkdtemp, readdir, readFile, rm } from 'node:fs/promises';
import { tmpdir } from 'node:os';
import { join } from 'node:path';
import { promisify } from 'node:util';
import { gzipSync } from 'node:zlib';
import { ng, root } from '../../scripts/lib/workspace.mjs';

/** The gzipped bytes that each adds to an app that is otherwise the same. */
export interface Sizes {
  readonly forcePress: number;
  /** In an app with no other directive, input or output, so with Angular's code for them. */
  readonly forcePressBare: number;
  readonly poll: number;
  readonly queryCore: number;
}

const bundles = new Map<string, string>();

/** All the JavaScript of one of the apps, built for production against dist/. */
export async function bundleOf(app: string): Promise<string> {
  const bundle = bundles.get(app) ?? (await build(app));
  bundles.set(app, bundle);
  return bundle;
}

/** The library must have been built. */
export async function measureSizes(): Promise<Sizes> {
  const size = async (app: string): Promise<number> =>
    gzipSync(await bundleOf(app), { level: 9 }).length;
  return {
    forcePress: (await size('force-press')) - (await size('click')),
    forcePressBare: (await size('bare-force-press')) - (await size('bare-click')),
    poll: (await size('poll')) - (await size('get')),
    queryCore: (await size('query-core')) - (await size('get')),
  };
}

async function build(app: string): Promise<string> {
  const output = await mkdtemp(join(tmpdir(), 'ngx-cadence-size-'));
  try {
    const options = [`--browser=bench/size/apps/${app}.ts`, `--output-path=${output}`];
    await promisify(execFile)(process.execPath, [ng, 'build', 'size', ...options], { cwd: root });
    const folder = join(output, 'browser');
    const scripts = (await readdir(folder)).filter((name) => name.endsWith('.js'));
    const texts = await Promise.all(scripts.map((name) => readFile(join(folder, name), 'utf8')));
    return texts.join('');
  } finally {
    await rm(output, { recursive: true, force: true });
  }
}
