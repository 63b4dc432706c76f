import { expect } from '@playwright/test';
import { rm, writeFile } from 'node:fs/promises';
import { createRequire } from 'node:module';
import { join } from 'node:path';
import type TypeScript from 'typescript';
import { entryPoints } from './apps';

/** The last line is the control: under `lib: es2020`, an `Error` itself has no `cause`. */
const USES = `
import { ApiError } from 'ngx-cadence';
export const read = (error: ApiError) => [error.cause, error.response?.status];
// @ts-expect-error
new Error().cause;
`;

/**
 * Compiles the installed declarations with the app's own TypeScript, under `lib: es2020` and with
 * `skipLibCheck` off. Faults in Angular's own declarations are not ours to mend, and do not count.
 */
export async function checkTypesUnderEs2020(app: string) {
  const ts: typeof TypeScript = createRequire(join(app, 'package.json'))('typescript');
  const names = await entryPoints(join(app, 'node_modules/ngx-cadence'));
  const probe = join(app, 'es2020.ts');
  const imports = names.map((name, index) => `export * as entry${index} from '${name}';`);
  await writeFile(probe, imports.join('\n') + USES);
  const program = ts.createProgram([probe], {
    strict: true,
    skipLibCheck: false,
    lib: ['lib.es2020.d.ts', 'lib.dom.d.ts'],
    target: ts.ScriptTarget.ES2022,
    module: ts.ModuleKind.Preserve,
    types: [],
  });
  await rm(probe);

  const ours = program
    .getSourceFiles()
    .filter(({ fileName }) => /\/node_modules\/ngx-cadence\/|\/es2020\.ts$/.test(fileName));
  expect(ours).toHaveLength(names.length + 1);
  const faults = ours
    .flatMap((file) => program.getSemanticDiagnostics(file))
    .map(({ messageText }) => ts.flattenDiagnosticMessageText(messageText, '\n'));
  expect(faults).toEqual([]);
}
