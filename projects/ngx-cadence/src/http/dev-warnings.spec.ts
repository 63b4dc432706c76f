import { DevWarnings } from './dev-warnings';

describe('DevWarnings', () => {
  it('logs each message once, and says so when it stops at 1000', () => {
    const logged = spyOn(console, 'warn').calls;
    const warnings = new DevWarnings();
    for (let index = 0; index < 10_000; index++) {
      warnings.warn(`about /${index}`);
      warnings.warn(`about /${index}`);
    }
    expect(logged.count()).toBe(1001);
    expect(logged.mostRecent().args[0]).toContain('No more will be shown');
  });
});
