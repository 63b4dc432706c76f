import { defineConfig } from '@playwright/test';
import { chromeFlags } from '../scripts/lib/chrome.mjs';

export default defineConfig({
  testIgnore: '**/apps/**',
  outputDir: '../test-results/package',
  globalSetup: './support/global-setup.ts',
  reporter: [['list'], ['../e2e/support/count-reporter.ts']],
  forbidOnly: !!process.env['CI'],
  workers: 2,
  expect: { timeout: 20_000 },
  use: { launchOptions: { executablePath: process.env['CHROME_BIN'], args: chromeFlags } },
  projects: [
    { name: 'install-21', testMatch: 'angular-21.setup.ts', timeout: 900_000 },
    { name: 'install-22', testMatch: 'angular-22.setup.ts', timeout: 900_000 },
    { name: '21', testMatch: 'angular-21.spec.ts', dependencies: ['install-21'], timeout: 90_000 },
    { name: '22', testMatch: 'angular-22.spec.ts', dependencies: ['install-22'], timeout: 90_000 },
  ],
});
