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

/** A button that opens a panel, which says what each poll is doing and why. */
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
