import { readFile, writeFile } from 'node:fs/promises';
import { cpus, totalmem, type } from 'node:os';
import { join } from 'node:path';
import { format, resolveConfig } from 'prettier';
import { root } from '../scripts/lib/workspace.mjs';
import { CONTENDERS, Control, Findings, holds, Row } from './findings';

const PAGE = join(root, 'docs/performance.md');
const PLOT = join(root, 'docs/outage.svg');
const PACKAGES = [
  '@angular/core',
  'rxjs',
  '@tanstack/query-core',
  '@tanstack/angular-query-experimental',
  'rx-polling',
];

/** Markdown. The controls are only printed, since no run with a broken one is written. */
export type Report = Record<'figures' | 'setup' | 'controls', string>;

export async function toReport(findings: readonly Findings[], browser = ''): Promise<Report> {
  return {
    figures: await table(
      ['measure', ...CONTENDERS, 'ratio to query-core', 'target', 'result'],
      ['-', '-:', '-:', '-:', '-:', '-:', '-', '-'],
      findings.flatMap(({ rows }) => rows).map(rowCells),
    ),
    setup: await describeSetup(browser),
    controls: await table(
      ['control', 'figure', 'expected', 'result'],
      ['-', '-:', '-', '-'],
      findings.flatMap(({ controls }) => controls).map(controlCells),
    ),
  };
}

/** Replaces the figures in the docs' page, and its plot. */
export async function writeDocs(report: Report, findings: readonly Findings[]): Promise<void> {
  let page = await readFile(PAGE, 'utf8');
  for (const name of ['figures', 'setup'] as const) {
    const [open, close] = [`<!-- bench:${name} -->`, `<!-- /bench:${name} -->`];
    const [start, end] = [page.indexOf(open), page.indexOf(close)];
    if (start < 0 || end < start) {
      throw new Error(`docs/performance.md needs ${open} and then ${close}.`);
    }
    page = `${page.slice(0, start)}${open}\n\n${report[name]}\n${page.slice(end)}`;
  }
  await writeFile(PAGE, await format(page, { ...(await resolveConfig(PAGE)), filepath: PAGE }));
  for (const { plot } of findings) {
    if (plot) {
      await writeFile(PLOT, plot);
    }
  }
}

function rowCells({ name, figures, decimals = 0, ratio, target }: Row): string[] {
  return [
    name,
    ...CONTENDERS.map((contender) => number(figures[contender], decimals)),
    number(ratio, 2),
    target?.text ?? 'none',
    target ? (target.met ? 'met' : '**missed**') : '',
  ];
}

function controlCells(control: Control): string[] {
  const [min, max] = control.expected.map((limit) => limit.toLocaleString('en'));
  return [
    control.name,
    number(control.figure, Number.isInteger(control.figure) ? 0 : 2),
    min === max ? min : control.expected[1] === Infinity ? `≥ ${min}` : `${min} to ${max}`,
    holds(control) ? 'holds' : '**broken**',
  ];
}

function number(value: number | undefined, decimals: number): string {
  const digits = { minimumFractionDigits: decimals, maximumFractionDigits: decimals };
  return value?.toLocaleString('en', digits) ?? '';
}

function table(head: string[], alignment: string[], rows: string[][]): Promise<string> {
  const lines = [head, alignment, ...rows].map((cells) => `| ${cells.join(' | ')} |`);
  return format(lines.join('\n'), { parser: 'markdown' });
}

async function describeSetup(browser: string): Promise<string> {
  const versions = await Promise.all(
    PACKAGES.map(async (name) => {
      const manifest = await readFile(join(root, 'node_modules', name, 'package.json'), 'utf8');
      return `\`${name}\` ${(JSON.parse(manifest) as { version: string }).version}`;
    }),
  );
  const memory = Math.round(totalmem() / 2 ** 30);
  const machine = `${cpus().length} cores of ${cpus()[0].model.trim()} with ${memory} GiB`;
  return `Measured on ${machine}, under ${type()}, in headless Chromium ${browser}, with ${versions.join(', ')}.\n`;
}
