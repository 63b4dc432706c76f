import { PressInfo } from '../gesture/press-info';

/**
 * One step of a hold. When the steps come depends on what presses:
 *
 * - A mouse or a key steps at once, again after `delay`, and then after each `interval`. So does a
 *   finger or pen under `touch: 'capture'`.
 * - Any other finger or pen steps on the release of a tap, or after `delay` and then after each
 *   `interval`. A scroll has no step.
 * - A virtual click has one step.
 *
 * A step comes after a field has lost the focus to the press, as a click does. If 50 is typed into
 * a field that commits on blur, + makes it 51. To keep the focus in the field, call
 * `preventDefault()` on the host's `mousedown`, which works for a finger too.
 */
export interface PressStep extends PressInfo {
  /** The number of this step in its hold, from 0. */
  readonly index: number;
  /** How large this step is, from `acceleration`. */
  readonly factor: number;
}
