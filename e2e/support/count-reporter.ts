import type { FullConfig, Reporter, Suite } from '@playwright/test/reporter';

/** Prints the line that scripts/test.mjs adds up. */
export default class CountReporter implements Reporter {
  private suite?: Suite;

  onBegin(_config: FullConfig, suite: Suite) {
    this.suite = suite;
  }

  onEnd() {
    const tests = this.suite?.allTests() ?? [];
    const passed = tests.filter((test) => test.outcome() === 'expected').length;
    const failed = tests.filter((test) => !test.ok()).length;
    console.log(`${passed} passed, ${failed} failed`);
  }
}
