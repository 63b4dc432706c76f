import { Router } from 'express';
import { draftRouter } from './draft';
import { graphqlRouter } from './graphql';
import { notesRouter } from './notes';
import { readingsRouter } from './readings';
import { sessionRouter } from './session';
import { transfersRouter } from './transfers';
import { zonesRouter } from './zones';

/** What the demo's recipes talk to. */
export function recipesRouter(): Router {
  return Router()
    .use('/draft', draftRouter())
    .use('/graphql', graphqlRouter())
    .use('/notes', notesRouter())
    .use('/session', sessionRouter())
    .use('/transfers', transfersRouter())
    .use('/zones', zonesRouter())
    .use(readingsRouter());
}
