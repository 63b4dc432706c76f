import { defineConfig } from '@playwright/test';
import { chromeFlags } from './scripts/lib/chrome.mjs';

// Workers load this file too, and inherit the name. Two runs in one checkout share no folder.
process.env['E2E_RUN'] ??= `run-${process.pid}`;

const SMOKE = '**/e2e/smoke.spec.ts';
const ENGINES = '**/e2e/engines/**';
/** The tests of the installed package have a config of their own. */
const PACKAGE = '**/e2e/package/**';

export default defineConfig({
  testDir: 'e2e',
  outputDir: `test-results/${process.env['E2E_RUN']}`,
  globalSetup: './e2e/support/global-setup.ts',
  reporter: [['list'], ['./e2e/support/count-reporter.ts']],
  forbidOnly: !!process.env['CI'],
  // Tests hold real buttons for real time, and a second browser would compete for the cores.
  workers: 1,
  timeout: 90_000,
  expect: { timeout: 20_000 },
  use: {
    locale: 'en-GB',
    screenshot: 'only-on-failure',
    launchOptions: { executablePath: process.env['CHROME_BIN'], args: chromeFlags },
  },
  // `e2e` takes whatever is left, so no spec file is forgotten or run twice.
  projects: [
    { name: 'smoke', testMatch: SMOKE },
    { name: 'e2e', testIgnore: [SMOKE, ENGINES, PACKAGE] },
    { name: 'engines', testDir: 'e2e/engines' },
  ],
});
