import { type Direction, HEARTBEAT_TIMEOUT, type JogState, TABLE_SIZE } from './model';

const MM_PER_MS = 0.025;
/** How many ended moves are remembered, so that their late heartbeats can be refused. */
const KEPT_ENDED_MOVES = 1000;

const VECTORS: Record<Direction, { x: number; y: number }> = {
  up: { x: 0, y: 1 },
  left: { x: -1, y: 0 },
  right: { x: 1, y: 0 },
  down: { x: 0, y: -1 },
};

/**
 * A head over a table, which moves only while heartbeats come. Its place is worked out whenever it
 * is asked for, so it needs no timer. A real machine's watchdog belongs in its controller.
 */
export class Machine {
  #x = TABLE_SIZE / 2;
  #y = TABLE_SIZE / 2;
  #updatedAt = performance.now();
  #stoppedBy: JogState['stoppedBy'] = null;
  readonly #moves = new Map<string, { direction: Direction; expiresAt: number }>();
  readonly #endedMoves = new Set<string>();

  state(): JogState {
    this.#catchUp();
    return {
      x: Math.round(this.#x * 10) / 10,
      y: Math.round(this.#y * 10) / 10,
      moving: [...this.#moves.values()].map(({ direction }) => direction),
      stoppedBy: this.#stoppedBy,
    };
  }

  /** Starts a move or keeps it going. It returns false for a move that has ended, which stays so. */
  heartbeat(id: string, direction: Direction): boolean {
    this.#catchUp();
    if (this.#endedMoves.has(id)) {
      return false;
    }
    this.#moves.set(id, { direction, expiresAt: this.#updatedAt + HEARTBEAT_TIMEOUT });
    return true;
  }

  /** Ends a move, even one whose first heartbeat is still on its way. */
  stop(id: string): void {
    this.#catchUp();
    this.#end(id, 'request');
  }

  /** Moves the head by 1 mm. */
  nudge(direction: Direction): void {
    this.#catchUp();
    this.#travel(direction, 1);
  }

  #catchUp(): void {
    const now = performance.now();
    for (const [id, { direction, expiresAt }] of this.#moves) {
      this.#travel(direction, (Math.min(now, expiresAt) - this.#updatedAt) * MM_PER_MS);
      if (expiresAt <= now) {
        this.#end(id, 'watchdog');
      }
    }
    this.#updatedAt = now;
  }

  #travel(direction: Direction, mm: number): void {
    const onTable = (place: number): number => Math.min(TABLE_SIZE, Math.max(0, place));
    this.#x = onTable(this.#x + VECTORS[direction].x * mm);
    this.#y = onTable(this.#y + VECTORS[direction].y * mm);
  }

  #end(id: string, by: 'request' | 'watchdog'): void {
    if (this.#moves.delete(id)) {
      this.#stoppedBy = by;
    }
    this.#endedMoves.add(id);
    if (this.#endedMoves.size > KEPT_ENDED_MOVES) {
      const [oldest] = this.#endedMoves;
      this.#endedMoves.delete(oldest);
    }
  }
}
