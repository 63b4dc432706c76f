// Compiles each TypeScript block of the docs against the built package, and follows their links.
import { NgtscProgram } from '@angular/compiler-cli';
import { existsSync, readdirSync, readFileSync } from 'node:fs';
import { dirname, join } from 'node:path';
import ts from 'typescript';
import { buildIfStale, entryPoints } from './lib/built-package.mjs';
import { anchors, codeBlocks, links } from './lib/markdown.mjs';
import { root } from './lib/workspace.mjs';

/**
 * @typedef {object} Example
 * @property {string} page the Markdown file
 * @property {number} line where the code begins in it
 * @property {string} code
 */

/**
 * @param {string} page
 * @returns {string}
 */
function read(page) {
  return readFileSync(join(root, page), 'utf8');
}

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

/**
 * @param {string} page
 * @param {string} target
 * @returns {string | undefined} what is wrong with a relative link
 */
function linkFault(page, target) {
  const [path, fragment] = target.split('#').map(decodeURI);
  const file = path ? join(path.startsWith('/') ? '' : dirname(page), path) : page;
  if (file.startsWith('..') || !existsSync(join(root, file))) {
    return `The link "${target}" leads to no file.`;
  }
  if (fragment && file.endsWith('.md') && !anchors(read(file)).has(fragment)) {
    return `The link "${target}" leads to no heading.`;
  }
  return undefined;
}

buildIfStale();

const docs = existsSync(join(root, 'docs')) ? readdirSync(join(root, 'docs')) : [];
const pages = ['README.md', ...docs.filter((name) => name.endsWith('.md')).map((n) => `docs/${n}`)];
const examples = new Map(
  pages.flatMap((page) =>
    codeBlocks(read(page), 'ts', 'typescript').map(({ code, line }) => [
      // TypeScript names files with forward slashes on every system.
      join(root, `${page}.${line}.ts`).replaceAll('\\', '/'),
      { page, line, code },
    ]),
  ),
);
const relativeLinks = pages
  .flatMap((page) => links(read(page)).map((link) => ({ page, ...link })))
  .filter(({ target }) => !/^([a-z][\w+.-]*:|\/\/)/i.test(target));

const faults = [
  ...compile(examples).map((diagnostic) => describe(diagnostic, examples)),
  ...relativeLinks.flatMap(({ page, line, target }) => {
    const fault = linkFault(page, target);
    return fault ? [`${page}:${line}: ${fault}`] : [];
  }),
];
faults.forEach((fault) => console.error(fault));
console.log(
  `Pages: ${pages.length}. Examples: ${examples.size}. Links: ${relativeLinks.length}. Faults: ${faults.length}.`,
);
process.exitCode = faults.length ? 1 : 0;
