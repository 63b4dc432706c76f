import { TestBed } from '@angular/core/testing';
import { record, usePolling } from '../ngx-cadence/spec-support/polling';
import { Reports } from './examples/reports';
import { Searches } from './examples/searches';

describe('the guide to jobs', () => {
  const { clock, server } = usePolling();
  const running = { id: 7, done: false };
  const done = { id: 7, done: true };
  const openRequests = () => server.open().map(({ request }) => `${request.method} ${request.url}`);

  function search(firstStatus = running) {
    const seen = record(TestBed.inject(Searches).run('text'));
    server.reply(firstStatus);
    return seen;
  }

  it('follows a job by its id, and deletes it when it is done', () => {
    const seen = search();
    clock.tick(1000);
    server.reply(done);
    expect(seen.values).toEqual([running, done]);
    expect(seen.completed).toBeTrue();
    expect(server.sentAt).toEqual([0, 1000, 1000]);
    expect(openRequests()).toEqual(['DELETE /api/searches/7']);
  });

  it('does not poll a job that is done at once', () => {
    expect(search(done).values).toEqual([done]);
    expect(openRequests()).toEqual(['DELETE /api/searches/7']);
  });

  it('fails at the first error, and deletes the job', () => {
    const seen = search();
    clock.tick(1000);
    server.fail(503);
    expect(seen.error.status).toBe(503);
    expect(openRequests()).toEqual(['DELETE /api/searches/7']);
  });

  it('outlives a request that hangs', () => {
    const seen = search();
    clock.tick(32_000);
    server.reply(done);
    expect(seen.last).toEqual(done);
  });

  it('deletes the job when its subscriber leaves', () => {
    const seen = search();
    clock.tick(1000);
    seen.leave();
    expect(openRequests()).toEqual(['DELETE /api/searches/7']);
  });

  it('follows a 202 to its result', () => {
    const seen = record(TestBed.inject(Reports).build(2030));
    server.reply(null, { Location: '/api/reports/1' }, 202);
    clock.tick(1000);
    server.reply({ progress: 0.5 }, {}, 202);
    clock.tick(1000);
    server.reply({ rows: 3 });
    expect(seen.values).toEqual([{ rows: 3 }]);
  });
});
