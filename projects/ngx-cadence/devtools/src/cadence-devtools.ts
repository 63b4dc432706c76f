import { isPlatformBrowser } from '@angular/common';
import {
  booleanAttribute,
  ChangeDetectionStrategy,
  Component,
  inject,
  input,
  InputSignalWithTransform,
  isDevMode,
  PLATFORM_ID,
} from '@angular/core';
import { Dock } from './dock';

/**
 * A tab at the window's right edge that opens a panel, which says what each poll is doing and why.
 * The panel takes at most half of the window. While it is open the page has that much more padding
 * at its end, so that all of the page can be scrolled clear of it. A fixed or full-height part of the
 * app can make way by the CSS property `--cadence-devtools-height`, which is set for that time.
 */
@Component({
  selector: 'cadence-devtools',
  imports: [Dock],
  template: `
    @if (inBrowser && enabled()) {
      <cadence-dock />
    }
  `,
  styles: ':host { display: contents; }',
  changeDetection: ChangeDetectionStrategy.OnPush,
})
export class CadenceDevtools {
  /** Whether it shows and records anything. Default: true in dev mode, and false otherwise. */
  readonly enabled: InputSignalWithTransform<boolean, unknown> = input(isDevMode(), {
    transform: booleanAttribute,
  });

  protected readonly inBrowser: boolean = isPlatformBrowser(inject(PLATFORM_ID));
}
