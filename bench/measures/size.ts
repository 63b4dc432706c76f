import { againstQueryCore, atMost, Findings } from '../findings';
import { measureSizes } from '../size/measure';

/** What each feature adds to a production bundle. */
export async function measureSize(): Promise<Findings> {
  const { forcePress, forcePressBare, poll, queryCore } = await measureSizes();
  return {
    rows: [
      {
        name: 'Gzipped bytes that `forcePress` adds to an app with a child component',
        figures: { 'ngx-cadence': forcePress },
        target: atMost(5000, forcePress),
      },
      {
        name: 'Gzipped bytes that `forcePress` adds to an app with no other input or output',
        figures: { 'ngx-cadence': forcePressBare },
        target: atMost(5000, forcePressBare),
      },
      {
        name: 'Gzipped bytes that polling adds to an app with `HttpClient`',
        ...againstQueryCore({ 'ngx-cadence': poll, 'query-core': queryCore }, 0.75, 0.5),
      },
    ],
    controls: [
      {
        name: 'Features that make their bundle larger by over 1 kB',
        figure: [forcePress, poll, queryCore].filter((bytes) => bytes > 1000).length,
        expected: [3, 3],
      },
    ],
  };
}
