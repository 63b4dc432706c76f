// ESLint rules that keep imports running one way. Type imports count like any other.
import { existsSync, readFileSync } from 'node:fs';
import { dirname, relative, resolve, sep } from 'node:path';
import ts from 'typescript';

/**
 * @param {string} file
 * @param {string} specifier
 * @returns {string | undefined} the file that a relative import leads to
 */
function targetOf(file, specifier) {
  return specifier.startsWith('.') ? `${resolve(dirname(file), specifier)}.ts` : undefined;
}

/**
 * @param {string} text
 * @returns {ts.FileReference[]} imports, re-exports and `import()`s
 */
function importsIn(text) {
  return ts.preProcessFile(text).importedFiles;
}

/**
 * @param {string} file
 * @param {string} goal
 * @param {Set<string>} seen
 * @returns {string[] | undefined} a chain of imports from one to the other
 */
function wayTo(file, goal, seen) {
  if (file === goal) {
    return [file];
  }
  if (seen.has(file) || !existsSync(file)) {
    return undefined;
  }
  seen.add(file);
  for (const { fileName } of importsIn(readFileSync(file, 'utf8'))) {
    const next = targetOf(file, fileName);
    const way = next && wayTo(next, goal, seen);
    if (way) {
      return [file, ...way];
    }
  }
  return undefined;
}

/**
 * @param {(specifier: string, context: import('eslint').Rule.RuleContext) => string | undefined} faultOf
 * @returns {import('eslint').Rule.RuleModule}
 */
function importRule(faultOf) {
  return {
    meta: { schema: false },
    create: (context) => ({
      Program() {
        const { sourceCode } = context;
        for (const { fileName, pos } of importsIn(sourceCode.text)) {
          const message = faultOf(fileName, context);
          if (message) {
            context.report({ loc: sourceCode.getLocFromIndex(pos), message });
          }
        }
      },
    }),
  };
}

export const importRules = {
  'no-circle': importRule((specifier, { filename }) => {
    const target = targetOf(filename, specifier);
    const way = target && wayTo(target, filename, new Set());
    const names = way && way.map((file) => relative(dirname(filename), file));
    return names && `This import runs in a circle: ${names.join(' → ')}.`;
  }),

  /**
   * Its options are a root folder, and how the paths in it that the file may import begin.
   * `folder/*` stands for a folder's own files, without its subfolders.
   */
  'only-from': importRule((specifier, { filename, options: [root, allowed] }) => {
    const target = targetOf(filename, specifier);
    const path = target && relative(root, target).replaceAll(sep, '/');
    const admits = (/** @type {string} */ start) =>
      !path || path.startsWith(start) || start === path.replace(/[^/]*$/, '*');
    return allowed.some(admits)
      ? undefined
      : `Imports run one way. This folder may import only from ${allowed.join(', ')}.`;
  }),
};
