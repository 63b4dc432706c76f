import express, { type Express } from 'express';
import { createServer, type Server } from 'node:http';
import { boardRouter } from './board/router';
import { answerError, HttpError } from './errors';
import { jobsRouter } from './jobs/router';
import { jogRouter } from './jog/router';
import { logRouter } from './log/router';
import { metricsRouter } from './metrics/router';
import { ordersRouter } from './orders/router';
import { recipesRouter } from './recipes/router';

/**
 * The API under /api. Each router makes its own state, so two apps share nothing.
 * The board's WebSocket needs the `server` that the app will run on; all else works without.
 */
export function createApp(server: Server = createServer()): Express {
  const app = express().disable('x-powered-by');
  app.use('/api', express.json());

  app.use('/api/board', boardRouter(server));
  app.use('/api/jobs', jobsRouter(server));
  app.use('/api/jog', jogRouter());
  app.use('/api/log', logRouter());
  app.use('/api/metrics', metricsRouter());
  app.use('/api/orders', ordersRouter());
  app.use('/api/recipes', recipesRouter());

  app.use('/api', (request) => {
    throw new HttpError(404, `There is no ${request.method} /api${request.path}.`);
  });
  app.use('/api', answerError);
  return app;
}
