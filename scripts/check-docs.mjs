// Compiles each TypeScript block of the docs against the built package, and follows their links.
import { NgtscProgram } from '@angular/compiler-cli';
import { join } from 'node:path';
import ts from 'typescript';
import { buildIfStale, entryPoints } from './lib/built-package.mjs';
import { checkLinks } from './lib/check-links.mjs';
import { manualExamples } from './lib/manual.mjs';
import { root } from './lib/workspace.mjs';

/** @import { Example } from './lib/manual.mjs' */

/**
 * @param {Map<string, Example>} examples by the name of a file that exists only in memory
 * @returns {ts.Diagnostic[]}
 */
function compile(examples) {
  // The settings of `ng new`, with Jasmine's globals for the examples of specs.
  const options = {
    strict: true,
    noImplicitOverride: true,
    noImplicitReturns: true,
    noPropertyAccessFromIndexSignature: true,
    strictInjectionParameters: true,
    strictInputAccessModifiers: true,
    strictTemplates: true,
    experimentalDecorators: true,
    isolatedModules: true,
    skipLibCheck: true,
    target: ts.ScriptTarget.ES2022,
    module: ts.ModuleKind.Preserve,
    moduleDetection: ts.ModuleDetectionKind.Force,
    types: ['jasmine'],
    typeRoots: [join(root, 'node_modules/@types')],
    paths: Object.fromEntries(entryPoints().map(({ name, types }) => [name, [types]])),
  };
  const host = ts.createCompilerHost(options, true);
  host.fileExists = (file) => examples.has(file) || ts.sys.fileExists(file);
  host.readFile = (file) => examples.get(file)?.code ?? ts.sys.readFile(file);
  // An example may be named with a folder, which exists only in memory too.
  host.directoryExists = undefined;
  const program = new NgtscProgram([...examples.keys()], options, host);
  // Asked one by one, because `ngc` would not look at any template after one type error.
  return [
    ...program.getTsOptionDiagnostics(),
    ...program.getTsSyntacticDiagnostics(),
    ...program.getTsSemanticDiagnostics(),
    ...program.getNgSemanticDiagnostics(),
  ];
}

/**
 * @param {ts.Diagnostic} diagnostic
 * @param {Map<string, Example>} examples
 * @returns {string} the message, after its place in the Markdown
 */
function describe({ file, start = 0, messageText }, examples) {
  const message = ts.flattenDiagnosticMessageText(messageText, '\n  ');
  const [, example] = [...examples].find(([name]) => file?.fileName.startsWith(name)) ?? [];
  if (!file || !example) {
    return `${file?.fileName ?? 'The compiler'}: ${message}`;
  }
  // A template that is not a plain literal comes as a file of its own, with lines of its own.
  const offset = examples.has(file.fileName) ? file.getLineAndCharacterOfPosition(start).line : 0;
  return `${example.page}:${example.line + offset}: ${message}`;
}

buildIfStale();

const examples = new Map(
  manualExamples(root).map((example, index) => [
    // TypeScript names files with forward slashes on every system.
    join(root, 'docs', example.file ?? `example-${index}.ts`).replaceAll('\\', '/'),
    example,
  ]),
);
const links = checkLinks(root);
const faults = [
  ...compile(examples).map((diagnostic) => describe(diagnostic, examples)),
  ...links.faults,
];
faults.forEach((fault) => console.error(fault));
console.log(`Examples: ${examples.size}. Links: ${links.count}. Faults: ${faults.length}.`);
process.exitCode = faults.length ? 1 : 0;
