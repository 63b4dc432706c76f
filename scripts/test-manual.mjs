// Copies the examples out of the manual, and runs the specs in projects/manual against them.
import { spawnSync } from 'node:child_process';
import { join } from 'node:path';
import { manualExamples, writeExamples } from './lib/manual.mjs';
import { ng, root } from './lib/workspace.mjs';

// The manual's own specs are for Vitest, and `npm run test:package` runs those.
const recipes = manualExamples(root).filter(({ file }) => !file?.endsWith('.spec.ts'));
writeExamples(recipes, join(root, 'projects/manual/examples'));

const { status } = spawnSync(
  process.execPath,
  [ng, 'run', 'manual:specs', ...process.argv.slice(2)],
  { cwd: root, stdio: 'inherit' },
);
process.exitCode = status ?? 1;
