import { ChangeDetectionStrategy, Component, computed, input } from '@angular/core';

/** `y` runs from 0 to 100. */
export type Point = readonly [x: number, y: number];

export interface Line {
  /** Any CSS colour. */
  readonly colour: string;
  readonly points: readonly Point[];
}

/** Lines against time, as wide as their container. */
@Component({
  selector: 'demo-plot',
  template: `
    <div class="y"><span>100</span><span>50</span><span>0</span></div>
    <svg viewBox="0 0 100 100" preserveAspectRatio="none">
      <path class="grid" d="M0 0h100M0 50h100M0 100h100" />
      @for (shape of shapes(); track $index) {
        <g [style.color]="shape.colour">
          <path class="area" [attr.d]="shape.area" />
          <path class="line" [attr.d]="shape.line" />
        </g>
      }
    </svg>
    <div class="ticks">
      @for (tick of ticks(); track $index) {
        <span>{{ tick }}</span>
      }
    </div>
  `,
  styleUrl: './plot.css',
  host: { role: 'img', '[attr.aria-label]': 'label()' },
  changeDetection: ChangeDetectionStrategy.OnPush,
})
export class Plot {
  readonly label = input.required<string>();
  readonly lines = input.required<readonly Line[]>();
  /** The `x` at the left edge, and at the right. */
  readonly from = input(0);
  readonly to = input.required<number>();
  /** Labels, spread evenly from edge to edge. */
  readonly ticks = input.required<readonly string[]>();

  protected readonly shapes = computed(() => {
    const across = (x: number): number => (100 * (x - this.from())) / (this.to() - this.from());
    return this.lines()
      .filter(({ points }) => points.length)
      .map(({ colour, points }) => {
        // The closing stroke of no length makes a lone point show, as a dot.
        const line = `M${points.map(([x, y]) => `${across(x)} ${100 - y}`).join('L')}h0`;
        return { colour, line, area: `${line}V100H${across(points[0][0])}Z` };
      });
  });
}
