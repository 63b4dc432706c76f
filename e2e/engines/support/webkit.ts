import { type ChildProcess, spawn } from 'node:child_process';
import { once } from 'node:events';
import { type AddressInfo, createServer } from 'node:net';
import { setTimeout as sleep } from 'node:timers/promises';

/** One input source of W3C WebDriver's "Perform Actions", with what it does. */
export interface ActionSequence {
  readonly type: 'key' | 'pointer' | 'wheel';
  readonly id: string;
  readonly parameters?: { readonly pointerType: 'mouse' };
  readonly actions: readonly object[];
}

/** A WebKitGTK window on a display of its own. */
export interface WebKit {
  /** Resolves when the page has loaded. */
  navigate(url: string): Promise<void>;
  /** The value of a JavaScript expression in the page. A promise is awaited. */
  execute<T>(expression: string): Promise<T>;
  /** Real input. Keys and buttons stay down from one call to the next. */
  actions(...sequences: ActionSequence[]): Promise<void>;
  /** Lets go of every key and button. */
  releaseActions(): Promise<void>;
  close(): Promise<void>;
}

const START_TIMEOUT = 120_000;

/** Starts Debian's `WebKitWebDriver` under `xvfb-run`, on a free port of the loopback. */
export async function startWebKit(): Promise<WebKit> {
  const port = await freePort();
  const driver = spawn(
    'xvfb-run',
    [
      '--auto-servernum',
      '--server-args=-screen 0 1280x1024x24',
      ...['WebKitWebDriver', '--host=127.0.0.1', `--port=${port}`],
    ],
    // A process group of its own, so that the display and the browser end with the driver.
    {
      detached: true,
      stdio: 'ignore',
      env: { ...process.env, WEBKIT_DISABLE_COMPOSITING_MODE: '1' },
    },
  );
  await once(driver, 'spawn');
  const stop = (): void => void (isRunning(driver) && process.kill(-driver.pid!));
  process.once('exit', stop);

  try {
    const origin = `http://127.0.0.1:${port}`;
    await untilListening(origin, driver);
    // With no options the driver starts its own MiniBrowser, with `--automation`.
    const { sessionId } = await send<{ sessionId: string }>('POST', `${origin}/session`, {
      capabilities: { alwaysMatch: { timeouts: { script: 120_000 } } },
    });
    const session = `${origin}/session/${sessionId}`;
    return {
      navigate: (url) => send('POST', `${session}/url`, { url }),
      execute: (expression) =>
        send('POST', `${session}/execute/sync`, { script: `return (${expression});`, args: [] }),
      actions: (...actions) => send('POST', `${session}/actions`, { actions }),
      releaseActions: () => send('DELETE', `${session}/actions`),
      close: () =>
        send<void>('DELETE', session).finally(() => {
          process.off('exit', stop);
          stop();
        }),
    };
  } catch (error) {
    stop();
    throw error;
  }
}

async function send<T>(method: string, url: string, body?: object): Promise<T> {
  const reply = await fetch(url, { method, body: JSON.stringify(body) });
  const { value } = (await reply.json()) as { value: T };
  if (!reply.ok) {
    throw new Error(`WebKit refused ${method} ${url}: ${JSON.stringify(value)}`);
  }
  return value;
}

async function untilListening(origin: string, driver: ChildProcess): Promise<void> {
  const deadline = Date.now() + START_TIMEOUT;
  while (isRunning(driver) && Date.now() < deadline) {
    try {
      return await send('GET', `${origin}/status`);
    } catch {
      await sleep(100);
    }
  }
  throw new Error('WebKitWebDriver did not start. It needs webkit2gtk-driver, xvfb and xauth.');
}

function isRunning({ exitCode, signalCode }: ChildProcess): boolean {
  return exitCode === null && signalCode === null;
}

async function freePort(): Promise<number> {
  const server = createServer().listen(0, '127.0.0.1');
  await once(server, 'listening');
  const { port } = server.address() as AddressInfo;
  await once(server.close(), 'close');
  return port;
}
