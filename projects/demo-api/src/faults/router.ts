import { Router, type RequestHandler } from 'express';
import { z } from 'zod';
import { checked, HttpError } from '../errors';
import { FAULTS, type Fault } from './model';

const SLOW_REPLY = 2500;
const RETRY_AFTER_SECONDS = 5;

/** What each fault does to a request before, or in place of, the reply. */
const MISBEHAVE: Record<Fault, RequestHandler> = {
  none: (_request, _response, next) => next(),
  slow: (_request, response, next) => {
    const timer = setTimeout(next, SLOW_REPLY);
    response.once('close', () => clearTimeout(timer));
  },
  error: () => {
    throw new HttpError(500, 'The fault "error" is switched on.');
  },
  'rate-limit': (_request, response) => {
    response.set('Retry-After', String(RETRY_AFTER_SECONDS));
    throw new HttpError(429, 'The fault "rate-limit" is switched on.');
  },
  hang: () => undefined,
  outage: (request) => void request.socket.destroy(),
};

const faultChange = z.strictObject({ fault: z.enum(FAULTS) });

/** Serves the switch at /fault. Its fault befalls the routes that are added after this router. */
export function faultRouter(): Router {
  let fault: Fault = 'none';

  return Router()
    .get('/fault', (_request, response) => response.json({ fault }))
    .put('/fault', (request, response) => {
      ({ fault } = checked(faultChange, request.body));
      response.json({ fault });
    })
    .use((request, response, next) => MISBEHAVE[fault](request, response, next));
}
