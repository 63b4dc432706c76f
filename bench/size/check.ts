// Fails when the library outgrows its ceilings, or when an app bundles a part that it does not use.
import { bundleOf, bytesAddedBy, CEILINGS } from './measure';

/** Polling is over its ceiling, as docs/performance.md reports. This keeps the miss from growing. */
const KNOWN_MISSES: Partial<Record<keyof typeof CEILINGS, number>> = { poll: 22_300 };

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
    const ceiling = CEILINGS[app];
    const verdict = bytes > ceiling ? 'and MISSES' : 'within';
    const text = `${app} adds ${bytes} bytes, ${verdict} its ceiling of ${ceiling}`;
    results.push([bytes <= (KNOWN_MISSES[app] ?? ceiling), text]);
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
