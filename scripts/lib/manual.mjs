import { mkdirSync, readdirSync, readFileSync, rmSync, writeFileSync } from 'node:fs';
import { dirname, join } from 'node:path';
import { codeBlocks } from './markdown.mjs';

/**
 * @typedef {object} Example
 * @property {string} page the Markdown file
 * @property {number} line where the code begins in it
 * @property {string} code
 * @property {string} [file] its name, if its first line is a comment such as `// orders-api.ts`
 */

/** The pages that are generated from the JSDoc. */
export const REFERENCE = 'docs/reference';

/**
 * @param {string} root the checkout, or an installed package
 * @returns {string[]} the README and every page under docs
 */
export function manualPages(root) {
  const docs = readdirSync(join(root, 'docs'), { recursive: true, encoding: 'utf8' })
    .filter((name) => name.endsWith('.md'))
    .map((name) => `docs/${name.replaceAll('\\', '/')}`);
  return ['README.md', ...docs.sort()];
}

/**
 * The TypeScript blocks of the README and the guides. They are as if in one folder, so that one can
 * import another that has a name.
 * @param {string} root
 * @returns {Example[]}
 */
export function manualExamples(root) {
  const examples = manualPages(root)
    .filter((page) => !page.startsWith(REFERENCE))
    .flatMap((page) =>
      codeBlocks(readFileSync(join(root, page), 'utf8'), 'ts', 'typescript').map(
        ({ code, line }) => ({ page, line, code, file: /^\/\/ (\S+\.ts)\s/.exec(code)?.[1] }),
      ),
    );
  const files = examples.flatMap(({ file }) => file ?? []);
  const twice = files.find((file, at) => files.indexOf(file) !== at);
  if (twice) {
    throw new Error(`Two examples in the manual are named ${twice}.`);
  }
  return examples;
}

/**
 * Makes a folder hold the examples that have a name, and nothing else.
 * @param {Example[]} examples
 * @param {string} folder
 * @returns {void}
 */
export function writeExamples(examples, folder) {
  rmSync(folder, { recursive: true, force: true });
  for (const { file, code } of examples) {
    if (file) {
      mkdirSync(dirname(join(folder, file)), { recursive: true });
      writeFileSync(join(folder, file), code);
    }
  }
}
