import type { FullConfig, Reporter, Suite } from '@playwright/test/reporter';

/** Prints the line that scripts/test.mjs adds up. */
export default class CountReporter implements Reporter {
  private suite?: Suite;

  onBegin(_config: FullConfig, suite: Suite) {
    this.suite = suite;
  }

  onEnd() {
    const tests = this.suite?.allTests() ?? [];
    // A test that is skipped, or known to fail, counts as neither.
    const passed = tests.filter(
      (test) => test.ok() && test.results.at(-1)?.status === 'passed',
    ).length;
    const failed = tests.filter((test) => !test.ok()).length;
    const skipped = tests.filter((test) => test.outcome() === 'skipped').length;
    console.log(`${passed} passed, ${failed} failed, ${skipped} skipped`);
  }
}
