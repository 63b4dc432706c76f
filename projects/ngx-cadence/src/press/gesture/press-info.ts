/** What pressed. `'virtual'` is a click with no press: a screen reader, voice control or a script. */
export type PressInput = 'mouse' | 'touch' | 'pen' | 'keyboard' | 'virtual';

/** A press at one moment, with the modifier keys as they are at that moment. */
export interface PressInfo {
  /** The ms since the press began. */
  readonly elapsed: number;
  readonly input: PressInput;
  /** Where the pointer is, in the viewport. For a key or a virtual click, the host's centre. */
  readonly clientX: number;
  readonly clientY: number;
  readonly shiftKey: boolean;
  readonly altKey: boolean;
  readonly ctrlKey: boolean;
  readonly metaKey: boolean;
}

/** How a hold ended. */
export interface PressEnd {
  /**
   * - `'release'`: the user let go.
   * - `'cancel'`: Escape, a scroll, a drag or a context menu.
   * - `'blur'`: the focus, the page or the pointer went where the release cannot be seen.
   * - `'disabled'`: the host was disabled, hidden, removed or destroyed.
   * - `'error'`: an `interval` or `acceleration` function failed.
   */
  readonly reason: 'release' | 'cancel' | 'blur' | 'disabled' | 'error';
  /** How many steps it had. A touch that turns into a scroll has none. */
  readonly steps: number;
}
