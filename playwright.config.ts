import { defineConfig } from '@playwright/test';
import { chromeFlags } from './scripts/lib/chrome.mjs';

// Workers load this file too, and inherit the name. Two runs in one checkout share no folder.
process.env['E2E_RUN'] ??= `run-${process.pid}`;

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
});
