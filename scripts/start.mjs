// Serves the demo, with its API behind /api, until Ctrl-C. PORT chooses another port than 4200.
import { spawn } from 'node:child_process';
import { once } from 'node:events';
import { createServer } from 'node:net';
import { installIfMissing, ng, root } from './lib/workspace.mjs';

/**
 * @param {string} message
 * @returns {never}
 */
function refuse(message) {
  console.error(message);
  process.exit(1);
}

/**
 * @param {number} port
 * @returns {Promise<void>}
 */
async function requireFree(port) {
  // A browser takes localhost for either address, and would show whatever holds the other one.
  for (const host of ['127.0.0.1', '::1']) {
    const probe = createServer().listen(port, host);
    try {
      await once(probe, 'listening');
      await once(probe.close(), 'close');
    } catch (error) {
      const { code } = /** @type {NodeJS.ErrnoException} */ (error);
      if (code === 'EADDRINUSE' || code === 'EACCES') {
        const why = code === 'EACCES' ? 'is not open to this user' : 'is in use';
        const other = port === 4300 ? 4301 : 4300;
        refuse(`Port ${port} ${why}. Free it, or choose another: PORT=${other} npm start`);
      }
    }
  }
}

const asked = process.env['PORT'] || '4200';
const port = Number(asked);
if (!/^\d+$/.test(asked) || port < 1 || port > 65535) {
  refuse(`PORT must be a whole number from 1 to 65535, but is "${asked}".`);
}
await requireFree(port);
installIfMissing();

// The API runs in this process, so it cannot outlive it.
const { require: requireTypeScript } = await import('tsx/cjs/api');
const { startApi } = requireTypeScript('../projects/demo-api/src/server.ts', import.meta.url);
const api = await startApi();

const devServer = spawn(process.execPath, [ng, 'serve', 'demo', `--port=${port}`], {
  cwd: root,
  env: { ...process.env, DEMO_API_URL: api.url },
  stdio: ['ignore', 'inherit', 'inherit'],
});

let stopping = false;
for (const signal of ['SIGINT', 'SIGTERM', 'SIGHUP']) {
  process.on(signal, () => {
    stopping = true;
    devServer.kill();
  });
}
const [code] = await once(devServer, 'exit');
process.exit(stopping ? 0 : (code ?? 1));
