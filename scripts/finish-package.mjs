// Finishes what ng-packagr wrote, for a tarball and for an install from git alike.
import { copyFileSync, writeFileSync } from 'node:fs';
import { join } from 'node:path';
import { dist } from './lib/built-package.mjs';
import { root } from './lib/workspace.mjs';

// An install from git packs the repository's root. ng-packagr's own rule would then drop the
// manifest that marks the files beside it as ES modules with no side effects.
writeFileSync(join(dist, '.npmignore'), '/*/package.json\n');

// ng-packagr copies nothing from outside the library's folder.
for (const name of ['README.md', 'LICENSE']) {
  copyFileSync(join(root, name), join(dist, name));
}
