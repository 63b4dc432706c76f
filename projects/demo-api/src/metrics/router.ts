import { Router } from 'express';
import { faultRouter } from '../faults/router';
import { createSampler } from './sampler';

/** This machine's CPU and memory. Express adds the ETag, and answers a matching one with a 304. */
export function metricsRouter(): Router {
  const sample = createSampler();

  return Router()
    .use(faultRouter())
    .get('/', (_request, response) => response.json(sample()));
}
