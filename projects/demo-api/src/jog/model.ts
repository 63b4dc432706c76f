export const DIRECTIONS = ['up', 'left', 'right', 'down'] as const;
export type Direction = (typeof DIRECTIONS)[number];

/** The table's side, in mm. The head stays between 0 and this on both axes. */
export const TABLE_SIZE = 200;

/** The server stops a move that has had no heartbeat for this many ms. */
export const HEARTBEAT_TIMEOUT = 800;

/** What `GET /api/jog` gives. */
export interface JogState {
  /** The head's place in mm, from the table's bottom left corner. */
  readonly x: number;
  readonly y: number;
  readonly moving: readonly Direction[];
  /** What stopped the latest move: the page's request, or the lack of heartbeats. */
  readonly stoppedBy: 'request' | 'watchdog' | null;
}
