/** The body that starts a job: count the primes under `below`. */
export interface JobOrder {
  readonly below: number;
  /** The job fails once it has found more primes than this. */
  readonly quota?: number;
}

export interface JobStatus {
  readonly status: 'running' | 'succeeded' | 'failed';
  /** From 0 to 1. */
  readonly progress: number;
  /** How many were found so far. */
  readonly primes: number;
  readonly error?: string;
}

/** The header that names a job's status URL. Jobs start at `POST /api/jobs/<convention>`. */
export type Convention = 'location' | 'operation-location';
