import { expect, test } from '@playwright/test';
import { spawn } from 'node:child_process';
import { once } from 'node:events';
import { type AddressInfo, createServer } from 'node:net';
import { stripVTControlCharacters } from 'node:util';
import { root } from './support/demo';
import { fact } from './support/demo-page';

test.skip(process.platform === 'win32', 'Windows has no process groups to signal.');

async function occupyPort() {
  const server = createServer().listen(0, '127.0.0.1');
  await once(server, 'listening');
  return {
    port: (server.address() as AddressInfo).port,
    free: () => once(server.close(), 'close'),
  };
}

/** Runs `npm start` in a process group of its own, as a terminal does. */
function npmStart(port: number | string) {
  const env = { ...process.env, PORT: String(port) };
  const child = spawn('npm', ['start'], { cwd: root, env, detached: true });
  let output = '';
  child.stdout.on('data', (text) => (output += text));
  child.stderr.on('data', (text) => (output += text));
  return {
    output: () => stripVTControlCharacters(output),
    /** Settles when the last process that shares its output has ended. */
    ended: once(child, 'close'),
    /** Returns false if no process of the group is left. */
    signal(signal: NodeJS.Signals) {
      try {
        return process.kill(-child.pid!, signal);
      } catch {
        return false;
      }
    },
  };
}

test('serves the demo, the API and its WebSocket, until Ctrl-C ends it all', async ({ page }) => {
  // It builds the demo, which takes minutes on a busy machine.
  test.setTimeout(600_000);
  const { port, free } = await occupyPort();
  await free();
  const url = `http://localhost:${port}`;
  const run = npmStart(port);
  try {
    await expect.poll(run.output, { timeout: 450_000 }).toContain('Local:');
    await page.goto(`${url}/optimistic-updates`);
    await expect(fact(page, 'WebSocket')).toHaveText('1 open', { timeout: 60_000 });
    await expect(page.getByRole('region', { name: 'Source of' })).toContainText(
      'injectPoll<Board>',
    );

    // The proxy passes a dropped connection on as what it is, and in silence.
    await page.request.put(`${url}/api/metrics/fault`, { data: { fault: 'outage' } });
    await expect(page.request.get(`${url}/api/metrics`)).rejects.toThrow(/hang up|ECONNRESET/);
    expect(run.output()).not.toMatch(/error/i);

    run.signal('SIGINT');
    await run.ended;
    await expect(page.request.get(url)).rejects.toThrow(/ECONNREFUSED/);
  } finally {
    run.signal('SIGKILL');
  }
});

test('says so when its port is in use', async () => {
  const { port, free } = await occupyPort();
  const run = npmStart(port);
  const [code] = await run.ended;
  await free();
  expect(code).toBe(1);
  expect(run.output()).toContain(`Port ${port} is in use. Free it, or choose another: PORT=`);
});

test('says so when PORT is no port', async () => {
  const run = npmStart('80a');
  expect((await run.ended)[0]).toBe(1);
  expect(run.output()).toContain('PORT must be a whole number from 1 to 65535, but is "80a".');
});
