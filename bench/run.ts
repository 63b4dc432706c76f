import { spawnSync } from 'node:child_process';
import { parseArgs } from 'node:util';
import { ng, root } from '../scripts/lib/workspace.mjs';
import { Findings, holds } from './findings';
import { measureChecks } from './measures/checks';
import { measureCompare } from './measures/compare';
import { measureFleet } from './measures/fleet';
import { measureGrowth } from './measures/growth';
import { measureHeap } from './measures/heap';
import { measureNetwork } from './measures/network';
import { measureOutage, measureRecovery } from './measures/outage';
import { measureRows } from './measures/rows';
import { measureSize } from './measures/size';
import { measureTabs } from './measures/tabs';
import { measureHttpTime, measureTime } from './measures/time';
import { toReport, writeDocs } from './report';
import { Rig } from './rig';

const MEASURES = new Map<string, (rig: Rig) => Promise<Findings>>([
  ['size', measureSize],
  ['tabs', measureTabs],
  ['outage', measureOutage],
  ['recovery', measureRecovery],
  ['fleet', measureFleet],
  ['network', measureNetwork],
  ['http', measureHttpTime],
  ['time', measureTime],
  ['heap', measureHeap],
  ['compare', measureCompare],
  ['rows', measureRows],
  ['growth', measureGrowth],
  ['checks', measureChecks],
]);

async function main(): Promise<void> {
  const { values: flags, positionals: names } = parseArgs({
    allowPositionals: true,
    options: { write: { type: 'boolean' }, 'skip-build': { type: 'boolean' } },
  });
  const unknown = names.find((name) => !MEASURES.has(name));
  if (unknown !== undefined) {
    throw new Error(
      `There is no measure "${unknown}". Choose from ${[...MEASURES.keys()].join(', ')}.`,
    );
  }
  if (flags.write && (names.length || flags['skip-build'])) {
    throw new Error('--write takes every figure from one fresh run, so it stands alone.');
  }
  if (!flags['skip-build']) {
    build('ngx-cadence');
    build('bench');
  }

  const rig = new Rig();
  const findings: Findings[] = [];
  try {
    await rig.start();
    for (const [name, measure] of MEASURES) {
      if (!names.length || names.includes(name)) {
        const start = Date.now();
        process.stderr.write(`Measuring ${name}… `);
        findings.push(await measure(rig));
        console.error(`${Math.round((Date.now() - start) / 1000)} s`);
      }
    }
  } finally {
    await rig.stop();
  }

  const report = await toReport(findings, rig.browserVersion);
  console.log(`\n${report.figures}\n${report.controls}\n${report.setup}`);
  if (!findings.every(({ controls }) => controls.every(holds))) {
    throw new Error('A control is broken, so these figures cannot be trusted or written.');
  }
  if (flags.write) {
    await writeDocs(report, findings);
    console.log('Wrote docs/performance.md and docs/outage.svg.');
  }
}

function build(project: string): void {
  console.error(`Building ${project}…`);
  const { status, stdout, stderr } = spawnSync(process.execPath, [ng, 'build', project], {
    cwd: root,
    encoding: 'utf8',
  });
  if (status !== 0) {
    throw new Error(`The build of ${project} failed.\n${stdout}${stderr}`);
  }
}

main().catch((error: unknown) => {
  console.error(error instanceof Error ? error.message : error);
  process.exitCode = 1;
});
