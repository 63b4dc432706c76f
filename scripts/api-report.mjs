// Compares the built package with the API report, or with --update rewrites that file.
import { spawnSync } from 'node:child_process';
import { existsSync, readFileSync, writeFileSync } from 'node:fs';
import { join } from 'node:path';
import { format, resolveConfig } from 'prettier';
import { buildIfStale, entryPoints } from './lib/built-package.mjs';
import { describeApi } from './lib/describe-api.mjs';
import { root } from './lib/workspace.mjs';

const NAME = 'projects/ngx-cadence/api-report.md';
const file = join(root, NAME);

buildIfStale();

const sections = entryPoints().map(
  ({ name, types }) =>
    `## ${name}\n\n\`\`\`ts\n${describeApi(readFileSync(types, 'utf8'))}\n\`\`\``,
);
const report = await format(
  [
    '# The public API',
    '`npm run api:update` writes this from the built package. `npm run api:check` fails when they differ.',
    ...sections,
  ].join('\n\n'),
  { ...(await resolveConfig(file)), parser: 'markdown' },
);

if (process.argv.includes('--update')) {
  writeFileSync(file, report);
  console.log(`Wrote ${NAME}.`);
} else if (existsSync(file) && readFileSync(file, 'utf8').replaceAll('\r\n', '\n') === report) {
  console.log(`The public API is as ${NAME} says.`);
} else {
  spawnSync('git', ['--no-pager', 'diff', '--no-index', NAME, '-'], {
    cwd: root,
    input: report,
    stdio: ['pipe', 'inherit', 'inherit'],
  });
  console.error(
    `\nThe public API differs from ${NAME}. If that is meant, run "npm run api:update" and commit it.`,
  );
  process.exitCode = 1;
}
