// Compares docs/reference with the library's JSDoc, or with --update rewrites those pages.
import { existsSync, mkdirSync, readFileSync, writeFileSync } from 'node:fs';
import { dirname, join } from 'node:path';
import { format, resolveConfig } from 'prettier';
import { Application, DeclarationReflection } from 'typedoc';
import { REFERENCE } from './lib/manual.mjs';
import { renderReference } from './lib/render-reference.mjs';
import { recordSourceText } from './lib/source-text.mjs';
import { root } from './lib/workspace.mjs';

/** Each page has the exports of the `public-api.ts` in its folder. */
const PAGES = [
  { name: 'polling', title: 'polling', folder: 'src/polling', entry: 'ngx-cadence' },
  { name: 'press', title: 'press', folder: 'src/press', entry: 'ngx-cadence' },
  { name: 'http', title: 'HTTP helpers', folder: 'src/http', entry: 'ngx-cadence' },
  { name: 'testing', title: 'testing', folder: 'testing/src', entry: 'ngx-cadence/testing' },
  { name: 'devtools', title: 'inspector', folder: 'devtools/src', entry: 'ngx-cadence/devtools' },
];

const library = join(root, 'projects/ngx-cadence').replaceAll('\\', '/');
const typedoc = await Application.bootstrap({
  entryPoints: PAGES.map(({ folder }) => `${library}/${folder}/public-api.ts`),
  tsconfig: `${library}/tsconfig.lib.json`,
  readme: 'none',
  sort: ['source-order'],
  excludeExternals: true,
  excludeInternal: true,
  excludeProtected: true,
  // `npm run typecheck` does that.
  skipErrorChecking: true,
});
recordSourceText(typedoc.converter);
const project = await typedoc.convert();
if (!project || typedoc.logger.hasErrors() || typedoc.logger.hasWarnings()) {
  throw new Error('TypeDoc could not read all of the library.');
}

for (const { name, title, folder, entry } of PAGES) {
  const module = project.getChildByName([`${folder}/public-api`]);
  if (!(module instanceof DeclarationReflection) || !module.children) {
    throw new Error(`TypeDoc found no exports in ${folder}.`);
  }
  const page = `${REFERENCE}/${name}.md`;
  const file = join(root, page);
  const markdown = await format(
    [
      '<!-- `npm run docs:update` writes this page from the JSDoc. Make any change there. -->',
      `# Reference: ${title}`,
      `Import these from \`${entry}\`. The [guides](../../README.md#manual) have examples.`,
      renderReference(module.children),
    ].join('\n\n'),
    { ...(await resolveConfig(file)), parser: 'markdown' },
  );
  if (process.argv.includes('--update')) {
    mkdirSync(dirname(file), { recursive: true });
    writeFileSync(file, markdown);
    console.log(`Wrote ${page}.`);
  } else if (existsSync(file) && readFileSync(file, 'utf8').replaceAll('\r\n', '\n') === markdown) {
    console.log(`${page} is as the JSDoc says.`);
  } else {
    console.error(`${page} is out of date. Run "npm run docs:update" and commit it.`);
    process.exitCode = 1;
  }
}
