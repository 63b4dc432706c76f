// Runs the suites named on the command line, or the default ones, and adds up their counts.
import { spawn } from 'node:child_process';
import { once } from 'node:events';
import { stripVTControlCharacters } from 'node:util';
import { installIfMissing, ng, root } from './lib/workspace.mjs';

/**
 * What `node` runs for each suite. Each prints `N passed, N failed` on a line of its own.
 * @type {Record<string, string[]>}
 */
const SUITES = {
  zoneless: [ng, 'test', 'ngx-cadence'],
  zone: [ng, 'test', 'ngx-cadence', '--configuration=zone'],
  smoke: ['node_modules/@playwright/test/cli.js', 'test', '--project=smoke'],
  manual: ['scripts/test-manual.mjs'],
  firefox: [ng, 'test', 'ngx-cadence', '--browsers=FirefoxHeadless'],
};

/** These run only when named: one to keep the default run short, and one since it needs Firefox. */
const ON_REQUEST = ['manual', 'firefox'];

/**
 * @param {string} name
 * @returns {Promise<{ passed: number, failed: number, skipped: number }>}
 */
async function runSuite(name) {
  console.log(`\n▶ ${name}`);
  const child = spawn(process.execPath, SUITES[name], {
    cwd: root,
    stdio: ['ignore', 'pipe', 'inherit'],
  });
  let output = '';
  child.stdout.setEncoding('utf8').on('data', (text) => {
    output += text;
    process.stdout.write(text);
  });
  const [code] = await once(child, 'close');
  const counts = /^(\d+) passed, (\d+) failed(?:, (\d+) skipped)?/m.exec(
    stripVTControlCharacters(output),
  );
  const passed = Number(counts?.[1] ?? 0);
  // A suite that crashed, did not compile or ran nothing counts as one failure.
  const failed = Number(counts?.[2] ?? 0) || Number(code !== 0 || passed === 0);
  return { passed, failed, skipped: Number(counts?.[3] ?? 0) };
}

const asked = process.argv.slice(2);
const unknown = asked.find((name) => !Object.hasOwn(SUITES, name));
if (unknown) {
  console.error(`There is no suite "${unknown}". Choose from: ${Object.keys(SUITES).join(', ')}.`);
  console.error('To run one spec: npx ng test --include="**/name.spec.ts"');
  console.error('The slow suites have scripts of their own: test:e2e, test:engines, test:package.');
  process.exit(2);
}

installIfMissing();

const total = { passed: 0, failed: 0, skipped: 0 };
const usual = Object.keys(SUITES).filter((name) => !ON_REQUEST.includes(name));
for (const name of asked.length ? asked : usual) {
  const { passed, failed, skipped } = await runSuite(name);
  total.passed += passed;
  total.failed += failed;
  total.skipped += skipped;
}
const skips = total.skipped ? `, ${total.skipped} skipped` : '';
console.log(`\n${total.passed} passed, ${total.failed} failed${skips}`);
process.exitCode = total.failed ? 1 : 0;
