import { Router } from 'express';
import { randomUUID } from 'node:crypto';
import type { Server } from 'node:http';
import { z } from 'zod';
import { checked, HttpError } from '../errors';
import { Job } from './job';
import type { Convention, JobStatus } from './model';

const MAX_RUNNING = 8;
const KEEP_RESULT = 300_000;

/** By `Location`, the HTTP status says how a job stands; by `Operation-Location`, only the body. */
const HTTP_STATUS: Record<Convention, Record<JobStatus['status'], number>> = {
  location: { running: 202, succeeded: 200, failed: 422 },
  'operation-location': { running: 200, succeeded: 200, failed: 200 },
};

const route = z.object({ convention: z.enum(['location', 'operation-location']) });
const jobOrder = z.strictObject({
  below: z.int().min(3).max(2_000_000_000),
  quota: z.int().min(0).optional(),
});

/** Long work, accepted with a 202 and followed by either convention. */
export function jobsRouter(server: Server): Router {
  const shutdown = new AbortController();
  server.once('close', () => shutdown.abort());
  const jobs = new Map<string, Job>();
  let running = 0;

  return Router()
    .post('/:convention', (request, response) => {
      const { convention } = checked(route, request.params);
      const order = checked(jobOrder, request.body);
      if (running >= MAX_RUNNING) {
        throw new HttpError(429, `The server runs ${MAX_RUNNING} jobs at most. Try again soon.`);
      }
      const id = randomUUID();
      const job = new Job(order, shutdown.signal);
      jobs.set(id, job);
      running++;
      void job.ended.then(() => {
        running--;
        setTimeout(() => jobs.delete(id), KEEP_RESULT).unref();
      });
      response.status(202).set(convention, `${request.baseUrl}/${convention}/${id}`).json({ id });
    })
    .get('/:convention/:id', (request, response) => {
      const { convention } = checked(route, request.params);
      const state = jobs.get(request.params.id)?.ask();
      if (!state) {
        throw new HttpError(404, `There is no job ${request.params.id}.`);
      }
      response.status(HTTP_STATUS[convention][state.status]).json(state);
    });
}
