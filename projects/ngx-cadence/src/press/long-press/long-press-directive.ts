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
 * Tells a long press from a short one. Each press gives exactly one of `longPress`, `shortPress` and
 * `longPressCancel`, and each `longPress` is followed by one `longPressEnd`.
 */
@Directive({
  selector: '[longPress], [longPressEnd], [shortPress], [longPressCancel]',
  exportAs: 'longPress',
})
export class LongPressDirective implements OnChanges, OnDestroy {
  /** The ms that make a press long. Default: 500. */
  readonly longPressDuration = input(DEFAULT_DURATION, {
    transform: (value: number | string | undefined) =>
      readAttribute('longPressDuration', value, checkDuration) ?? DEFAULT_DURATION,
  });
  /** When `longPress` comes: as the time is up, or on the release after that. Default: `'hold'`. */
  readonly longPressOn = input('hold', { transform: readLongPressOn });
  /** Cancels a press and starts no other. The host's own clicks go on. Default: false. */
  readonly longPressDisabled = input(false, { transform: booleanAttribute });

  /** The press lasted long enough. The host gets no click for it. */
  readonly longPress = output<PressInfo>();
  /** The press that gave `longPress` is over, however it ended. */
  readonly longPressEnd = output<PressInfo>();
  /** The press was released early, or was a virtual click, which cannot be held. */
  readonly shortPress = output<PressInfo>();
  /** The press was given up, or could not go on. */
  readonly longPressCancel = output<PressInfo>();

  readonly #progress = signal(0);
  /** From 0 to 1 during a press, and 0 after it. CSS has it as `--long-press-progress`. */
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
