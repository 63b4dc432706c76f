import { Router } from 'express';
import { z } from 'zod';
import { checked, HttpError } from '../errors';
import { Machine } from './machine';
import { DIRECTIONS } from './model';

const moveId = z.object({ id: z.string().max(64) });
const command = z.strictObject({ direction: z.enum(DIRECTIONS) });

/** A machine to jog. The page names each move, sends a PUT as its heartbeat, and a DELETE to stop. */
export function jogRouter(): Router {
  const machine = new Machine();

  return Router()
    .get('/', (_request, response) => response.json(machine.state()))
    .put('/moves/:id', (request, response) => {
      const { id } = checked(moveId, request.params);
      if (!machine.heartbeat(id, checked(command, request.body).direction)) {
        throw new HttpError(409, 'This move has ended. Press again to start another.');
      }
      response.status(204).end();
    })
    .delete('/moves/:id', (request, response) => {
      machine.stop(checked(moveId, request.params).id);
      response.status(204).end();
    })
    .post('/nudges', (request, response) => {
      machine.nudge(checked(command, request.body).direction);
      response.status(204).end();
    });
}
