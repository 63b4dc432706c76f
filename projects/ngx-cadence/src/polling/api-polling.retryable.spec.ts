import { record, usePolling } from '../../spec-support/polling';
import { ApiError } from '../http/api-error';

describe('a retry.when that builds on ApiError.retryable', () => {
  const { clock, server, api } = usePolling();
  const when = (error: ApiError) => error.status === 404 || error.retryable;

  it('waits for a job to exist, rides out an outage, and still stops at an error response', () => {
    const seen = record(api().poll('/jobs/1', { retry: { when } }));
    server.fail(404);
    clock.tick(1000);
    server.fail(503);
    clock.tick(2000);
    server.reply('running');
    clock.tick(5000);
    server.fail(403);
    expect([seen.values, seen.error.status]).toEqual([['running'], 403]);
  });
});
