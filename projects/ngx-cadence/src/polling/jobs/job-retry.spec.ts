import { mayBeJobFailure } from './job-retry';

describe('mayBeJobFailure', () => {
  it('tells the failure of a job from an outage, a rate limit or a lapsed token', () => {
    const statuses = [200, 500, 501, 507, undefined, 0, 401, 403, 408, 429, 502, 503, 504, 522];
    expect(statuses.filter((status) => mayBeJobFailure(status))).toEqual(statuses.slice(0, 5));
  });
});
