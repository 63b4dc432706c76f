// Fails when the library outgrows its budgets, or when an app bundles a part that it does not use.
import { bundleOf, measureSizes } from './measure';

const FORCE_PRESS_BUDGET = 5000;

/** It keeps `poll` from growing. The target, in docs/performance.md, is lower. */
const POLL_BUDGET = 9600;

/** Text that survives minifying, and that only this part has. */
const MARKS: Record<string, string> = {
  HttpClient: 'X-XSRF-TOKEN',
  forcePress: 'data-pressed',
  longPress: '--long-press-progress',
  ApiPolling: 'ngx-cadence:',
  injectPoll: 'injectPoll',
  retryWithBackoff: 'onRetry',
  toResult: 'ok:!1,error:',
  paginate: 'maxPages',
  cacheInterceptor: 'maxEntries',
  rateLimitInterceptor: 'maxQueue',
  authInterceptor: 'Bearer ',
};

const EXPECTED: Record<string, string[]> = {
  'force-press': ['forcePress'],
  poll: ['HttpClient', 'ApiPolling'],
  everything: Object.keys(MARKS),
};

async function check(): Promise<void> {
  const { forcePress, poll, queryCore } = await measureSizes();
  const results: [boolean, string][] = [
    [
      forcePress <= FORCE_PRESS_BUDGET,
      `forcePress adds ${forcePress} of ${FORCE_PRESS_BUDGET} bytes`,
    ],
    [
      poll <= POLL_BUDGET,
      `poll adds ${poll} of ${POLL_BUDGET} bytes; query-core adds ${queryCore}`,
    ],
  ];
  for (const [app, expected] of Object.entries(EXPECTED)) {
    const bundle = await bundleOf(app);
    const found = Object.keys(MARKS).filter((part) => bundle.includes(MARKS[part]));
    results.push([`${found}` === `${expected}`, `the app "${app}" holds ${found.join(', ')}`]);
  }

  for (const [passed, text] of results) {
    console.log(`${passed ? '✓' : '✗'} ${text}`);
  }
  const failed = results.filter(([passed]) => !passed).length;
  console.log(`${results.length - failed} passed, ${failed} failed`);
  process.exitCode = failed ? 1 : 0;
}

void check();
