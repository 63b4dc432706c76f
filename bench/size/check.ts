// Fails when the library outgrows its budgets, or when an app bundles a part that it does not use.
import { bundleOf, measureSizes } from './measure';

/** The last two are above their targets in docs/performance.md, and keep those misses from growing. */
const BUDGETS = [
  ['forcePress', 5000],
  ['forcePressBare', 5600],
  ['poll', 9900],
] as const;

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
  const sizes = await measureSizes();
  const results = BUDGETS.map(([name, budget]): [boolean, string] => [
    sizes[name] <= budget,
    `${name} adds ${sizes[name]} of ${budget} bytes`,
  ]);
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
