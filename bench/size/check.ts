// Fails when the library outgrows its ceilings, or when an app bundles a part that it does not use.
import { bundleOf, bytesAddedBy, CEILINGS } from './measure';

/** Text that survives minifying, and that only this part has. */
const MARKS: Record<string, string> = {
  HttpClient: 'X-XSRF-TOKEN',
  forcePress: 'data-pressed',
  ForcePressStepDirective: 'forcePressIncrement',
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
  const results: [passed: boolean, text: string][] = [];
  for (const app of ['force-press', 'poll'] as const) {
    const bytes = await bytesAddedBy(app);
    results.push([bytes <= CEILINGS[app], `${app} adds ${bytes} of ${CEILINGS[app]} bytes`]);
  }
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
