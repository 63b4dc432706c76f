import { existsSync } from 'node:fs';
import { delimiter, join } from 'node:path';

const COMMANDS = ['google-chrome', 'google-chrome-stable', 'chromium', 'chromium-browser'];

/** Flags for every browser that tests start: no traffic of its own, and no sandbox only as root. */
export const chromeFlags = [
  '--disable-background-networking',
  '--disable-component-update',
  '--disable-sync',
  '--disable-quic',
  '--no-first-run',
  ...(process.getuid?.() === 0 ? ['--no-sandbox'] : []),
];

/** @returns {string[]} the places where a Chrome may be installed */
function usualPlaces() {
  const { PATH = '', PROGRAMFILES, LOCALAPPDATA } = process.env;
  return [
    ...PATH.split(delimiter).flatMap((folder) => COMMANDS.map((name) => join(folder, name))),
    '/Applications/Google Chrome.app/Contents/MacOS/Google Chrome',
    '/Applications/Chromium.app/Contents/MacOS/Chromium',
    ...[PROGRAMFILES, process.env['PROGRAMFILES(X86)'], LOCALAPPDATA].flatMap((folder) =>
      folder ? [join(folder, 'Google', 'Chrome', 'Application', 'chrome.exe')] : [],
    ),
  ];
}

/** @returns {Promise<string>} `CHROME_BIN`, else an installed Chrome, else the Chromium from npm */
export async function findChrome() {
  const chosen = process.env['CHROME_BIN'];
  if (chosen) {
    if (!existsSync(chosen)) {
      throw new Error(`CHROME_BIN is "${chosen}", but there is no such file.`);
    }
    return chosen;
  }
  return usualPlaces().find((place) => existsSync(place)) ?? unpackChromium();
}

/** @returns {Promise<string>} */
async function unpackChromium() {
  if (process.platform !== 'linux' || process.arch !== 'x64') {
    throw new Error('No Chrome was found. Install it, or set CHROME_BIN to its path.');
  }
  // With this set the package also unpacks NSS and the other libraries that a bare machine lacks.
  process.env['AWS_EXECUTION_ENV'] ??= 'AWS_Lambda_nodejs20.x';
  const { default: chromium } = await import('@sparticuz/chromium');
  return chromium.executablePath();
}
