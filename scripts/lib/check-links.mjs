import { existsSync, readFileSync } from 'node:fs';
import { join, posix } from 'node:path';
import { manualPages } from './manual.mjs';
import { anchors, links } from './markdown.mjs';

/** What the package brings of the checkout. A link to anything else would be dead there. */
const PACKAGED = /^(README\.md$|LICENSE$|docs\/)/;

/**
 * @param {string} root
 * @param {string} page
 * @param {string} target
 * @returns {string | undefined} what is wrong with a relative link
 */
function linkFault(root, page, target) {
  const [path, fragment] = target.split('#').map(decodeURI);
  const file = path ? posix.join(posix.dirname(page), path) : page;
  if (!PACKAGED.test(file)) {
    return `The link "${target}" leads out of the package.`;
  }
  if (!existsSync(join(root, file))) {
    return `The link "${target}" leads to no file.`;
  }
  if (fragment && !anchors(readFileSync(join(root, file), 'utf8')).has(fragment)) {
    return `The link "${target}" leads to no heading.`;
  }
  return undefined;
}

/**
 * Follows each relative link of the manual.
 * @param {string} root the checkout, or an installed package
 * @returns {{ count: number, faults: string[] }}
 */
export function checkLinks(root) {
  const relative = manualPages(root)
    .flatMap((page) => links(readFileSync(join(root, page), 'utf8')).map((it) => ({ page, ...it })))
    .filter(({ target }) => !/^([a-z][\w+.-]*:|\/\/)/i.test(target));
  const faults = relative.flatMap(({ page, line, target }) => {
    const fault = linkFault(root, page, target);
    return fault ? [`${page}:${line}: ${fault}`] : [];
  });
  return { count: relative.length, faults };
}
