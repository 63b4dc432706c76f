import { once } from 'node:events';
import { createServer, type IncomingMessage, request as send } from 'node:http';
import type { AddressInfo } from 'node:net';
import { pipeline, Readable } from 'node:stream';
import { expect, test as base } from './support/demo';
import { expectAccessible, lines, press, status } from './support/recipe-page';

/** In the log, this is past the end of the first line, and inside the second. */
const FIRST_BYTES = 18;

/** Lets the first bytes of a body pass, and the rest once `opened` resolves. */
async function* held(body: IncomingMessage, opened: Promise<void>) {
  let room = FIRST_BYTES;
  for await (const chunk of body as AsyncIterable<Buffer>) {
    yield chunk.subarray(0, room);
    if (chunk.length > room) {
      await opened;
      yield chunk.subarray(room);
    }
    room = Math.max(0, room - chunk.length);
  }
}

/** The demo behind a proxy that stalls each transfer, so that the slowest page sees it half done. */
const test = base.extend<{ gate: { url: string; letThrough(): void } }>({
  gate: async ({ baseURL }, use) => {
    let open: (() => void) | undefined;
    const server = createServer((request, response) => {
      const { url = '', method, headers } = request;
      const opened = url.includes('/transfers/') && new Promise<void>((done) => (open = done));
      const pass = (from: IncomingMessage, to: NodeJS.WritableStream) =>
        pipeline(opened ? Readable.from(held(from, opened)) : from, to, () => undefined);
      const onward = send(baseURL!, { path: url, method, headers }, (reply) =>
        pass(reply, response.writeHead(reply.statusCode!, reply.headers)),
      );
      pass(request, onward);
    }).listen(0, '127.0.0.1');
    await once(server, 'listening');
    const { port } = server.address() as AddressInfo;
    await use({ url: `http://127.0.0.1:${port}`, letThrough: () => open!() });
    server.close().closeAllConnections();
  },
});

test('transfers show their progress, and a stream only whole lines', async ({ page, gate }) => {
  // The 24 MiB pass three processes, which takes long on a busy machine.
  test.slow();
  await page.goto(`${gate.url}/recipes/transfer`);
  for (const [name, button] of [
    ['Upload', 'Upload 24 MiB'],
    ['Download', 'Download 4 MiB'],
  ]) {
    const bar = page.getByRole('progressbar', { name });
    const part = () => bar.evaluate(({ value }: HTMLProgressElement) => value);
    await press(page, button);
    await expect.poll(part).toBeGreaterThan(0);
    expect(await part()).toBeLessThan(1);
    await expect(status(page)).toHaveText('Under way…');
    gate.letThrough();
    await expect(status(page)).toHaveText('Done.', { timeout: 120_000 });
    expect(await part()).toBe(1);
  }

  await press(page, 'Stream a log');
  const log = ['1/5 Fetching', '2/5 Compiling', '3/5 Testing', '4/5 Packing', '5/5 Done'];
  await expect(lines(page, 'Log')).toHaveText([log[0]]);
  gate.letThrough();
  await expect(lines(page, 'Log')).toHaveText(log);
  await expectAccessible(page);
});
