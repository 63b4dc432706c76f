import { PressInput } from './press-info';

/** A pointer or key that went down on a host. It outlives its holds, until its click has come. */
export interface Press {
  readonly input: PressInput;
  readonly event: PointerEvent | KeyboardEvent;
  /** The elements that `event` passed through, innermost first. */
  readonly path: HTMLElement[];
  /** For a pointer, the element that had the focus as it went down. */
  readonly focused?: HTMLElement | null;
  /** Whether anyone followed it. If not, the browser does as it would without us. */
  held?: boolean;
  /** Drops its click. */
  swallowClick?: boolean;
  /** Whether its click has come, and was dropped before it reached the host. */
  clickDropped?: boolean;
  /** Called as its key comes up on the host. */
  onKeyUp?: () => void;
}
