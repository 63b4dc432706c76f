import { Router } from 'express';
import { setTimeout as sleep } from 'node:timers/promises';
import { z } from 'zod';
import { checked, HttpError } from '../errors';

const save = z.strictObject({ text: z.string().max(10_000), fail: z.boolean().optional() });

/** One text, which takes a moment to save. */
export function draftRouter(): Router {
  let draft = '';

  return Router()
    .get('/', (_request, response) => response.json({ text: draft }))
    .put('/', async (request, response) => {
      const { text, fail } = checked(save, request.body);
      await sleep(500);
      if (fail) {
        throw new HttpError(503, 'This save was asked to fail.');
      }
      draft = text;
      response.status(204).end();
    });
}
