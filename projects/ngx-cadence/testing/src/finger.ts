interface Position {
  readonly clientX: number;
  readonly clientY: number;
}

/** What a `TouchEvent` says of one finger. */
interface TouchPoint extends Position {
  readonly identifier: number;
  readonly target: Element;
}

/** The id of a finger that goes down alone. The mouse has 1, and the pen 3. */
const PRIMARY_ID = 2;

/** The fingers on the screen. They are shared, since `startPress` is called once for each. */
const fingersDown = new Set<Finger>();

/** Forgets the fingers that a test has left down, without sending an event. */
export function forgetFingers(): void {
  fingersDown.clear();
}

/** A finger on the screen, which knows of the others as the browser does. */
export class Finger {
  readonly id: number;
  /** Whether no other finger was down when this one went down. */
  readonly isPrimary: boolean;
  readonly #touch: TouchPoint;
  #wasAlone: boolean;

  constructor(target: Element, position: Position) {
    for (const other of fingersDown) {
      if (other.#touch.target.isConnected) {
        other.#wasAlone = false;
      } else {
        // An earlier test has left this finger on a fixture that is gone.
        other.lift();
      }
    }
    this.isPrimary = fingersDown.size === 0;
    this.#wasAlone = this.isPrimary;
    this.id = this.isPrimary ? PRIMARY_ID : Math.max(...[...fingersDown].map(({ id }) => id)) + 2;
    this.#touch = { identifier: this.id, target, ...position };
    fingersDown.add(this);
  }

  /** Whether no other finger has been down with this one. Only then does a tap click. */
  get wasAlone(): boolean {
    return this.#wasAlone;
  }

  lift(): void {
    fingersDown.delete(this);
  }

  /** The lists of a `TouchEvent` of this finger. */
  touchLists(): Record<'changedTouches' | 'touches' | 'targetTouches', TouchPoint[]> {
    const touches = [...fingersDown].map((finger) => finger.#touch);
    const targetTouches = touches.filter(({ target }) => target === this.#touch.target);
    return { changedTouches: [this.#touch], touches, targetTouches };
  }
}
