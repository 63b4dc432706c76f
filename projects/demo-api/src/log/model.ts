/** `GET /api/log?after=7` gives the lines after line 7, the oldest first. */
export interface LogLine {
  /** Lines are numbered from 1, with no gap. */
  readonly id: number;
  /** In ms since 1970. */
  readonly at: number;
  readonly text: string;
}

/** The server keeps this many of the latest lines. */
export const KEPT_LINES = 500;
