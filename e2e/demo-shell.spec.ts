import { readFile } from 'node:fs/promises';
import { join } from 'node:path';
import { expect, root, test } from './support/demo';

test('shows a source file exactly as it is on disk', async ({ page }) => {
  await page.goto('/');
  const shown = await page.getByRole('region', { name: 'Source of' }).textContent();
  const file = join(root, 'projects/demo/src/app/volume/volume-page.ts');
  expect(shown).toBe(await readFile(file, 'utf8'));
});
