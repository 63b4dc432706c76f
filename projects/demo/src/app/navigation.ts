export interface PageLink {
  readonly path: string;
  readonly name: string;
  readonly summary: string;
  /** The parts of the library that the page shows. */
  readonly uses: string;
}

export interface NavigationGroup {
  readonly name: string;
  readonly summary: string;
  readonly pages: readonly PageLink[];
}

/** The demo's pages, as the menu and the overview list them. */
export const NAVIGATION: readonly NavigationGroup[] = [
  {
    name: 'Polling',
    summary:
      'Poll a URL or a service into a signal or an Observable. A poll sends one request at a time, ' +
      'backs off when the server fails, and pauses in a hidden tab.',
    pages: [
      {
        path: 'outage',
        name: 'Outage and recovery',
        summary: 'Break the server, and compare a poll with a careful hand-written one.',
        uses: 'ApiPolling.watch',
      },
      {
        path: 'optimistic-updates',
        name: 'Optimistic updates',
        summary: 'Edit a list while it is polled, in several tabs and over a WebSocket.',
        uses: 'mutate, acrossTabs, push',
      },
      {
        path: 'paged-table',
        name: 'Paged table',
        summary: 'Keep the rows while the next page loads, and forget them at sign-out.',
        uses: 'params, keepPrevious, reset',
      },
      {
        path: 'polling-a-service',
        name: 'Polling a service',
        summary: 'Tail a log through a service’s method, with one banner for any outage.',
        uses: 'loader, injectPolls',
      },
      {
        path: 'jobs',
        name: 'Long-running jobs',
        summary: 'Start a job, and follow it to its result, its failure or a deadline.',
        uses: 'ApiPolling.operation',
      },
    ],
  },
  {
    name: 'Press and hold',
    summary:
      'Make a button repeat, confirm or run something while it is held, by mouse, finger, pen or ' +
      'keyboard. Every hold that starts also ends, even if its button is destroyed.',
    pages: [
      {
        path: 'hold-to-repeat',
        name: 'Hold to repeat',
        summary: 'Raise a volume in even steps, or in steps that grow.',
        uses: 'forcePress',
      },
      {
        path: 'modifier-keys',
        name: 'Modifier keys',
        summary: 'Run through a calendar by months, or with Shift by years.',
        uses: 'forcePressInterval',
      },
      {
        path: 'hold-to-confirm',
        name: 'Hold to confirm',
        summary: 'Delete with a long press, tell a tap from a hold, and step a number field.',
        uses: 'longPress, forcePressIncrement',
      },
      {
        path: 'long-press-menu',
        name: 'Long-press menu',
        summary: 'Open a menu on a row of a list that also drags and scrolls.',
        uses: 'longPress',
      },
      {
        path: 'hold-to-run',
        name: 'Hold to run',
        summary: 'Jog a machine that moves only while a button is held.',
        uses: 'forcePressTouch, forcePressEnd',
      },
    ],
  },
  {
    name: 'HTTP',
    summary: 'Small helpers for the requests around a poll, and patterns that need none.',
    pages: [
      {
        path: 'recipes',
        name: 'HTTP recipes',
        summary: 'Retry, refresh a token, cache, limit the rate and read every page.',
        uses: 'retryWithBackoff, paginate',
      },
    ],
  },
];
