import type { Page } from '@playwright/test';
import type axeCore from 'axe-core';

declare const axe: typeof axeCore;

/** What axe finds wrong in the page, or in the part of it that a selector names. */
export async function violations(page: Page, within = 'html') {
  await page.addScriptTag({ path: require.resolve('axe-core/axe.min.js') });
  const found = await page.evaluate(
    async (part) => (await axe.run(part, { resultTypes: ['violations'] })).violations,
    within,
  );
  return found.flatMap(({ id, nodes }) =>
    nodes.map((node) => `${id}: ${node.html} ${node.failureSummary}`),
  );
}
