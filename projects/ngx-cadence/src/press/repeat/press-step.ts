import { PressInfo } from '../gesture/press-info';

/** One step of a hold. */
export interface PressStep extends PressInfo {
  /** 0 for a hold's first step. */
  readonly index: number;
  /** How large this step is, from `acceleration`. */
  readonly factor: number;
}
