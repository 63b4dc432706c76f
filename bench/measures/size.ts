import { againstQueryCore, atMost, Findings } from '../findings';
import { bytesAddedBy, CEILINGS } from '../size/measure';

/** What each feature adds to a production bundle. */
export async function measureSize(): Promise<Findings> {
  const forcePress = await bytesAddedBy('force-press');
  const poll = await bytesAddedBy('poll');
  const [bare, full] = await Promise.all([
    bytesAddedBy('query-core'),
    bytesAddedBy('query-core-full'),
  ]);
  const [injectPoll, adapter] = await Promise.all([
    bytesAddedBy('inject-poll'),
    bytesAddedBy('angular-query'),
  ]);
  return {
    rows: [
      {
        name: 'Gzipped bytes that `forcePress` adds to a bare app',
        figures: { 'ngx-cadence': forcePress },
        target: atMost(CEILINGS['force-press'], forcePress),
      },
      {
        name: 'Gzipped bytes that `poll` adds, beside query-core with mutations and its tab broadcast',
        ...againstQueryCore({ 'ngx-cadence': poll, 'query-core': full }),
        target: atMost(CEILINGS.poll, poll),
      },
      {
        name: 'The same, beside the bare query-core',
        ...againstQueryCore({ 'ngx-cadence': poll, 'query-core': bare }),
      },
      {
        name: 'Gzipped bytes that `injectPoll` and `pollInterceptor` add, beside query-core with its Angular adapter',
        ...againstQueryCore({ 'ngx-cadence': injectPoll, 'query-core': adapter }),
      },
    ],
    controls: [
      {
        // A feature that the bundler dropped would pass for a small one.
        name: 'Features that make their bundle larger by over 1 kB',
        figure: [forcePress, poll, bare, full - bare, injectPoll, adapter - bare].filter(
          (bytes) => bytes > 1000,
        ).length,
        expected: [6, 6],
      },
    ],
  };
}
