import { defineConfig, type Project } from '@playwright/test';
import { chromeFlags } from '../../scripts/lib/chrome.mjs';

/** Installs and builds the app on one major version of Angular, then tests it. */
function app(major: number): Project[] {
  const install = `install-${major}`;
  return [
    // The app that installs from git waits too, or its slow install would hold the others back.
    {
      name: install,
      testMatch: `angular-${major}.setup.ts`,
      dependencies: ['tarball'],
      timeout: 900_000,
    },
    {
      name: `${major}`,
      testMatch: `angular-${major}.spec.ts`,
      dependencies: [install],
      timeout: 90_000,
    },
  ];
}

export default defineConfig({
  testIgnore: '**/apps/**',
  outputDir: '../../test-results/package',
  globalSetup: './support/global-setup.ts',
  reporter: [['list'], ['../support/count-reporter.ts']],
  forbidOnly: !!process.env['CI'],
  workers: 2,
  expect: { timeout: 20_000 },
  use: { launchOptions: { executablePath: process.env['CHROME_BIN'], args: chromeFlags } },
  projects: [
    { name: 'tarball', testMatch: 'tarball.setup.ts', timeout: 900_000 },
    ...app(20),
    ...app(21),
    ...app(22),
  ],
});
