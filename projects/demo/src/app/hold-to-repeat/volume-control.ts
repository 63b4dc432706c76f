import {
  ChangeDetectionStrategy,
  Component,
  computed,
  input,
  type OnDestroy,
  signal,
} from '@angular/core';
import { type PressStep, stepValue } from 'ngx-cadence';
import { Subject, switchMap, takeUntil, withLatestFrom } from 'rxjs';
import type { Point } from '../ui/plot';

@Component({
  selector: 'demo-volume-control',
  standalone: false,
  templateUrl: './volume-control.html',
  styleUrl: './volume-control.css',
  host: {
    class: 'card',
    role: 'group',
    '[attr.aria-label]': 'name()',
    '[class]': 'acceleration()',
  },
  changeDetection: ChangeDetectionStrategy.OnPush,
})
export class VolumeControl implements OnDestroy {
  readonly name = input.required<string>();
  readonly acceleration = input.required<'linear' | 'exponential'>();

  protected readonly volume = signal(0);
  /** Screen readers hear the volume once a hold, at its end. */
  protected readonly spoken = signal(0);
  protected readonly lastStep = signal<PressStep | undefined>(undefined);
  /** The latest hold: the volume at each step, against the ms since it began. */
  protected readonly trace = signal<readonly Point[]>([]);
  protected readonly lines = computed(() => [{ colour: 'var(--tone)', points: this.trace() }]);
  protected readonly took = computed(() => (this.lastStep()?.elapsed ?? 0) / 1000);
  /** The plot's width. It grows if a busy machine draws a hold out. */
  protected readonly seconds = computed(() => Math.max(12, Math.ceil(this.took() / 4) * 4));
  protected readonly ticks = computed(() =>
    [0, 1, 2, 3, 4].map((n) => `${(n * this.seconds()) / 4} s`),
  );

  /** Each hold's direction, as it starts. */
  protected readonly hold$ = new Subject<1 | -1>();
  protected readonly step$ = new Subject<PressStep>();
  private readonly destroy$ = new Subject<void>();

  constructor() {
    this.hold$
      .pipe(
        switchMap((by) =>
          this.step$.pipe(stepValue({ from: this.volume(), by, min: 0, max: 100 })),
        ),
        withLatestFrom(this.step$),
        takeUntil(this.destroy$),
      )
      .subscribe(([volume, step]) => {
        this.volume.set(volume);
        this.lastStep.set(step);
        this.trace.update((trace) => [...(step.index ? trace : []), [step.elapsed, volume]]);
      });
  }

  ngOnDestroy(): void {
    this.destroy$.next();
  }
}
