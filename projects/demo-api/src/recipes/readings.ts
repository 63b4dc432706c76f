import { Router } from 'express';
import { freemem, uptime } from 'node:os';
import { setTimeout as sleep } from 'node:timers/promises';
import { z } from 'zod';
import { checked, HttpError } from '../errors';
import { remember } from './recent';

const flakyRun = z.object({ run: z.string().min(1).max(64) });
const product = z.object({ id: z.coerce.number().int().min(1) });
const shape = z.object({ shape: z.enum(['right', 'wrong']) });

/** Small things to read, each of which succeeds or fails in its own way. */
export function readingsRouter(): Router {
  const attempts = new Map<string, number>();
  let productsUnderWay = 0;

  return (
    Router()
      .get('/time', (_request, response) => {
        const now = Date.now();
        const deadline = (Math.floor(now / 1000) + 30) * 1000;
        response.set('Cache-Control', 'no-store').json({ now, deadline });
      })
      .get('/status/memory', async (_request, response) => {
        await sleep(400);
        response.json({ text: `${Math.round(freemem() / 2 ** 20)} MiB free` });
      })
      .get('/status/uptime', async (_request, response) => {
        await sleep(600);
        response.json({ text: `${Math.round(uptime() / 60)} minutes` });
      })
      .get('/status/printer', () => {
        throw new HttpError(503, 'This endpoint always fails.');
      })
      // Each run gets a 503, then a 429, and then its reply.
      .get('/flaky', (request, response) => {
        const { run } = checked(flakyRun, request.query);
        const attempt = (attempts.get(run) ?? 0) + 1;
        remember(attempts, run, attempt);
        if (attempt === 1) {
          throw new HttpError(503, 'The first attempt of a run always fails.');
        }
        if (attempt === 2) {
          response.set('Retry-After', '2');
          throw new HttpError(429, 'The second attempt of a run is always told to wait.');
        }
        response.json({ attempt });
      })
      .get('/products/:id', async (request, response) => {
        const { id } = checked(product, request.params);
        const atOnce = ++productsUnderWay;
        await sleep(250);
        productsUnderWay--;
        response.json({ id, atOnce });
      })
      .get('/uptime/:shape', (request, response) => {
        const seconds = Math.round(process.uptime() * 10) / 10;
        const isRight = checked(shape, request.params).shape === 'right';
        response.json({ seconds: isRight ? seconds : `${seconds} s` });
      })
  );
}
