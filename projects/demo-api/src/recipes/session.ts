import { Router } from 'express';
import { randomUUID } from 'node:crypto';
import { setTimeout as sleep } from 'node:timers/promises';
import { HttpError } from '../errors';
import { remember } from './recent';

const TOKEN_LIFE = 60_000;

/** Tokens that expire, and a resource that needs one. Anyone may have a token: it is a demo. */
export function sessionRouter(): Router {
  const expiries = new Map<string, number>();
  let issued = 0;

  return Router()
    .post('/refresh', async (_request, response) => {
      await sleep(300);
      const token = randomUUID();
      remember(expiries, `Bearer ${token}`, Date.now() + TOKEN_LIFE);
      response.set('Cache-Control', 'no-store').json({ token, serial: ++issued });
    })
    .post('/expire', (request, response) => {
      expiries.delete(request.get('Authorization') ?? '');
      response.status(204).end();
    })
    .get('/orders/:id', (request, response) => {
      if ((expiries.get(request.get('Authorization') ?? '') ?? 0) < Date.now()) {
        response.set('WWW-Authenticate', 'Bearer');
        throw new HttpError(401, 'The token is missing or has expired.');
      }
      response.json({ id: request.params.id });
    });
}
