import { type Response, Router } from 'express';
import { setTimeout as sleep } from 'node:timers/promises';
import { HttpError } from '../errors';

const MIB = 2 ** 20;
const LARGEST_UPLOAD = 32 * MIB;
const DOWNLOAD_PIECES = 16;
const PIECE = Buffer.alloc(MIB / 4, 'cadence ');

/** Bodies that take their time. Loopback is too quick to watch, so each is paced. */
export function transfersRouter(): Router {
  return Router()
    .post('/upload', async (request, response) => {
      if (!(Number(request.get('Content-Length')) <= LARGEST_UPLOAD)) {
        throw new HttpError(413, `Send a Content-Length of at most ${LARGEST_UPLOAD} bytes.`);
      }
      if (request.is('json')) {
        throw new HttpError(415, 'Send the bytes as application/octet-stream.');
      }
      let bytes = 0;
      try {
        for await (const chunk of request) {
          bytes += (chunk as Buffer).length;
          await sleep(4);
        }
      } catch {
        // The client has left, so there is no one to answer.
        return;
      }
      response.json({ bytes });
    })
    .get('/download', async (_request, response) => {
      response.type('bin').set('Content-Length', String(DOWNLOAD_PIECES * PIECE.length));
      await trickle(response, Array<Buffer>(DOWNLOAD_PIECES).fill(PIECE), 100);
    })
    .get('/lines', async (_request, response) => {
      const steps = ['Fetching', 'Compiling', 'Testing', 'Packing', 'Done'];
      const text = steps.map((step, index) => `${index + 1}/${steps.length} ${step}\n`).join('');
      // The pieces end in the middle of lines, as they may on a real network.
      await trickle(response.type('text'), text.match(/.{1,9}/gs) ?? [], 300);
    });
}

async function trickle(
  response: Response,
  pieces: (string | Buffer)[],
  gap: number,
): Promise<void> {
  // Without nosniff, a browser holds back the first bytes to guess their type.
  response.set({ 'Cache-Control': 'no-store', 'X-Content-Type-Options': 'nosniff' });
  for (const piece of pieces) {
    if (response.destroyed) {
      return;
    }
    response.write(piece);
    await sleep(gap);
  }
  response.end();
}
