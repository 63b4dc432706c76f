import {
  booleanAttribute,
  Directive,
  ElementRef,
  inject,
  input,
  OnChanges,
  OnDestroy,
  output,
  Signal,
  signal,
} from '@angular/core';
import { checkDuration, rejectOption } from '../../options/check-option';
import { readAttribute } from '../gesture/attribute';
import { injectDirectiveHost } from '../gesture/directive-host';
import { Hold } from '../gesture/hold';
import { PressInfo } from '../gesture/press-info';
import { LongPressGesture } from './long-press-gesture';
import { hasCancelledOwnHost } from './second-finger';

const DEFAULT_DURATION = 500;
const PROGRESS_PROPERTY = '--long-press-progress';

/**
 * Tells a long press from a short one. Each press gives exactly one of `longPress`, `shortPress`
 * and `longPressCancel`, and each `longPress` is followed by one `longPressEnd`. Any one of these
 * outputs is enough to put it on an element. {@link ForcePressModule} has the rules for hosts,
 * clicks and styles.
 *
 * A press is long by the times of its events, so a tap stays short even if the page was too busy to
 * notice its release. An input that is `undefined` takes its default, which no provider changes. A
 * bad value throws a `RangeError` that names the input.
 */
@Directive({
  selector: '[longPress], [longPressEnd], [shortPress], [longPressCancel]',
  exportAs: 'longPress',
})
export class LongPressDirective implements OnChanges, OnDestroy {
  /** The ms that make a press long. It is read as a press begins. Default: 500. */
  readonly longPressDuration = input(DEFAULT_DURATION, {
    transform: (value: number | string | undefined) =>
      readAttribute('longPressDuration', value, checkDuration) ?? DEFAULT_DURATION,
  });
  /**
   * When `longPress` comes: with `'hold'` as the time is up, and with `'release'` on the release
   * after that, so that the user can still back out. It is read as a press begins. Default:
   * `'hold'`.
   */
  readonly longPressOn = input('hold', { transform: readLongPressOn });
  /** Ends a press and starts no other. The host's own `click` still works. Default: false. */
  readonly longPressDisabled = input(false, { transform: booleanAttribute });

  /** The press lasted long enough. The host gets no click for it. */
  readonly longPress = output<PressInfo>();
  /**
   * The press that gave `longPress` is over, for any {@link PressEnd.reason}: it was released, it
   * turned into a scroll, or its host was hidden or destroyed, for example. Leaving the host or a
   * second finger no longer ends it. Under `longPressOn="release"` it follows `longPress` at once.
   *
   * A destroyed host's end comes during change detection, so keep what the handler changes in a
   * signal.
   */
  readonly longPressEnd = output<PressInfo>();
  /**
   * The press was released early, or was a virtual click. Some users cannot hold, so let this
   * output or another button reach the action of `longPress` too.
   */
  readonly shortPress = output<PressInfo>();
  /**
   * The press was given up before `longPress` came, in one of these ways:
   *
   * - The mouse left the host, or a finger or pen moved over 10 px.
   * - A second finger was down, anywhere.
   * - The host followed the pointer for over 3 px, as in a drag, or was scrolled or pushed over
   *   10 px. A host that only grows or shrinks to look pressed has not moved.
   * - The press ended with no release, for any other {@link PressEnd.reason}.
   */
  readonly longPressCancel = output<PressInfo>();

  readonly #progress = signal(0);
  /**
   * From 0 to 1 during a press, and 0 between presses. A template that reads it, through
   * `#press="longPress"`, is checked once a frame. The host's CSS property `--long-press-progress`
   * has the same number, and costs no change detection.
   */
  readonly progress: Signal<number> = this.#progress.asReadonly();

  readonly #element: HTMLElement = inject(ElementRef).nativeElement;
  readonly #host = injectDirectiveHost({
    start: (hold) => this.#run(hold),
    disabled: this.longPressDisabled,
  });

  #gesture?: LongPressGesture;

  constructor() {
    const onServer = this.#host.lifetime.closed;
    if (!onServer) {
      // The property is set from the start, so that a host inside another does not inherit its value.
      this.#showProgress(0);
      this.#host.lifetime.add(() => this.#element.style.removeProperty(PROGRESS_PROPERTY));
    }
  }

  ngOnChanges(): void {
    this.#host.update();
  }

  ngOnDestroy(): void {
    this.#host.lifetime.unsubscribe();
    // If a handler of the release has destroyed the directive, the hold is over but its end is still
    // owed. After this hook the outputs reach nobody.
    this.#gesture?.finish();
  }

  #run(hold: Hold): void {
    // A second finger on the host ends the first one's press, and is no press of its own.
    if (hasCancelledOwnHost(hold)) {
      hold.abort();
      return;
    }
    this.#gesture = new LongPressGesture(hold, {
      duration: this.longPressDuration(),
      firesOn: this.longPressOn(),
      showProgress: (progress) => this.#showProgress(progress),
      emit: (output, info) => this.#host.emit(this[output], info),
    });
    this.#gesture.start();
    hold.lifetime.add(() => (this.#gesture = undefined));
  }

  #showProgress(progress: number): void {
    this.#progress.set(progress);
    this.#element.style.setProperty(PROGRESS_PROPERTY, String(progress));
  }
}

function readLongPressOn(value: 'hold' | 'release' | undefined): 'hold' | 'release' {
  if (value === undefined) {
    return 'hold';
  }
  return value === 'hold' || value === 'release'
    ? value
    : rejectOption('longPressOn', '"hold" or "release"', value);
}
