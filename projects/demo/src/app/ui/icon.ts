import { ChangeDetectionStrategy, Component, input } from '@angular/core';

const PATHS = {
  plus: 'M12 5v14M5 12h14',
  minus: 'M5 12h14',
  up: 'm6 14.5 6-6 6 6',
  down: 'm6 9.5 6 6 6-6',
  left: 'm14.5 6-6 6 6 6',
  right: 'm9.5 6 6 6-6 6',
  'far-left': 'm11 6-6 6 6 6m7-12-6 6 6 6',
  'far-right': 'm13 6 6 6-6 6M6 6l6 6-6 6',
  cross: 'm7 7 10 10M17 7 7 17',
  dots: 'M12 5.5v.5m0 5.75v.5M12 18v.5',
  bin: 'M5 7h14M10 7V4.5h4V7M7 7l.8 12.5h8.4L17 7m-6.5 4v5m3-5v5',
};

/** A decorative icon in the colour of its text. Its button carries the name. */
@Component({
  selector: 'demo-icon',
  template: `<svg viewBox="0 0 24 24" aria-hidden="true"><path [attr.d]="paths[name()]" /></svg>`,
  styles: `
    svg {
      display: block;
      width: 1.25rem;
      fill: none;
      stroke: currentColor;
      stroke-width: 1.9;
      stroke-linecap: round;
      stroke-linejoin: round;
    }
  `,
  changeDetection: ChangeDetectionStrategy.OnPush,
})
export class Icon {
  readonly name = input.required<keyof typeof PATHS>();

  protected readonly paths = PATHS;
}
