/**
 * What pressed. `'mouse'` is the main button, and `'keyboard'` is Space or Enter. `'virtual'` is a
 * click with no press: from a screen reader, voice control or `click()`.
 */
export type PressInput = 'mouse' | 'touch' | 'pen' | 'keyboard' | 'virtual';

/** A press at one moment, with the modifier keys as they are at that moment. */
export interface PressInfo {
  /** The ms since the press began. */
  readonly elapsed: number;
  /** What pressed. */
  readonly input: PressInput;
  /** The pointer's px from the viewport's left. For a key or a virtual click, the host's centre. */
  readonly clientX: number;
  /** The pointer's px from the viewport's top. For a key or a virtual click, the host's centre. */
  readonly clientY: number;
  /** Whether Shift is down. */
  readonly shiftKey: boolean;
  /** Whether Alt or Option is down. */
  readonly altKey: boolean;
  /** Whether Control is down. */
  readonly ctrlKey: boolean;
  /** Whether Cmd or the Windows key is down. */
  readonly metaKey: boolean;
}

/** How a hold ended. */
export interface PressEnd {
  /**
   * Why it ended. A mouse that leaves the host does not end it.
   *
   * - `'release'`: the user let go, anywhere, also over an iframe.
   * - `'cancel'`: Escape, a scroll, a native drag, a context menu, or a finger that moved over
   *   10 px before the first step.
   * - `'blur'`: the release could not be seen. The window lost the focus, as to `alert()`, or was
   *   hidden. For a key, the focus moved or Cmd was released.
   * - `'disabled'`: `disabled`, `aria-disabled`, `inert` or `forcePressDisabled` was set, or the
   *   host was hidden, detached or destroyed.
   * - `'error'`: an `interval` or `acceleration` function failed.
   *
   * A host is hidden when it has no box or is not `visible`, as under `display: none`,
   * `visibility: hidden` or a closed `<details>`. One that is transparent, covered, clipped or
   * scrolled out of view is not hidden.
   */
  readonly reason: 'release' | 'cancel' | 'blur' | 'disabled' | 'error';
  /** How many steps it had. A touch that turns into a scroll has none. */
  readonly steps: number;
}
