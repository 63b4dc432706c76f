import { spawn } from 'node:child_process';
import { once } from 'node:events';
import { existsSync, readdirSync } from 'node:fs';
import { join } from 'node:path';

/**
 * Opens a URL in WebKitGTK with a disk cache in `profile`, and gives the function that closes it.
 * A WebDriver session cannot stand in: like a private window, it has no disk cache and few 304s.
 */
export async function openInWebKit(url: string, profile: string): Promise<() => Promise<void>> {
  const browser = spawn('xvfb-run', ['--auto-servernum', findMiniBrowser(), url], {
    // A process group of its own, so that the display ends with the browser.
    detached: true,
    stdio: 'ignore',
    env: {
      ...process.env,
      XDG_CACHE_HOME: profile,
      XDG_DATA_HOME: profile,
      WEBKIT_DISABLE_COMPOSITING_MODE: '1',
    },
  });
  await once(browser, 'spawn');
  const ended = once(browser, 'exit');
  return async () => {
    if (browser.exitCode === null && browser.signalCode === null) {
      process.kill(-browser.pid!);
    }
    await ended;
  };
}

function findMiniBrowser(): string {
  const path = readdirSync('/usr/lib')
    .flatMap((arch) =>
      ['webkit2gtk-4.1', 'webkitgtk-6.0'].map((name) =>
        join('/usr/lib', arch, name, 'MiniBrowser'),
      ),
    )
    .find(existsSync);
  if (!path) {
    throw new Error('WebKit’s MiniBrowser was not found. It comes with webkit2gtk-driver.');
  }
  return path;
}
