// Finishes what ng-packagr wrote, for a tarball and for an install from git alike.
import { cpSync, writeFileSync } from 'node:fs';
import { join } from 'node:path';
import { dist } from './lib/built-package.mjs';
import { root } from './lib/workspace.mjs';

// An install from git has the repository's package.json, which cannot say this of all its files.
writeFileSync(join(dist, '../package.json'), '{ "type": "module", "sideEffects": false }\n');

// ng-packagr copies nothing from outside the library's folder.
for (const name of ['README.md', 'docs', 'LICENSE']) {
  cpSync(join(root, name), join(dist, name), { recursive: true });
}
