const SOURCES = ['URL', 'service', 'job'] as const;
const ORIGINS = [
  'the page’s origin',
  'another by URL',
  'another by an interceptor',
  'another by a redirect',
] as const;

/** How many replies each caller asks for. */
export const REPLIES = 4;

export interface Cell {
  source: (typeof SOURCES)[number];
  origin: (typeof ORIGINS)[number];
  cacheable: boolean;
}

export const CELLS: Cell[] = SOURCES.flatMap((source) =>
  ORIGINS.flatMap((origin) => [false, true].map((cacheable) => ({ source, origin, cacheable }))),
);

export interface Plan {
  backend: 'xhr' | 'fetch';
  worker: boolean;
  cells: Cell[];
  /** The other origin. */
  other: string;
  replies: number;
}

/** What the page saw of one caller. Each value is the number of the reply that the server gave. */
export interface Seen {
  values: number[];
  error: string | null;
}

/** What the servers saw of one caller. A redirect counts as a request, and a job's start does not. */
export interface Counts {
  requests: number;
  preflights: number;
}
