import { ChangeDetectionStrategy, Component, inject, signal } from '@angular/core';
import { LongPressDirective } from 'ngx-cadence';
import { Announcer } from './announcer';

@Component({
  selector: 'demo-tap-or-hold',
  imports: [LongPressDirective],
  template: `
    <div>
      <h2>Tap or hold</h2>
      <p id="how-to-add" class="hint">A tap adds one egg, and a hold adds a dozen. Never both.</p>
    </div>
    <div class="row spread">
      <dl>
        <dt class="eyebrow">In the basket</dt>
        <dd class="figure">{{ eggs() }}</dd>
      </dl>
      <button
        type="button"
        class="button"
        aria-describedby="how-to-add"
        (shortPress)="add(1)"
        (longPress)="add(12)"
      >
        Add eggs
      </button>
    </div>
  `,
  styles: `
    .button {
      --filled: calc(var(--long-press-progress, 0) * 100%);
      min-height: 3rem;
      padding-inline: 1.5rem;
      background: linear-gradient(to right, var(--accent-soft) var(--filled), transparent 0);
    }

    @media (prefers-reduced-motion: reduce) {
      .button {
        background: color-mix(in srgb, var(--accent-soft) var(--filled), transparent);
      }
    }
  `,
  host: { class: 'card' },
  changeDetection: ChangeDetectionStrategy.OnPush,
})
export class TapOrHold {
  private readonly announcer = inject(Announcer);

  protected readonly eggs = signal(0);

  protected add(count: number): void {
    this.eggs.update((eggs) => eggs + count);
    this.announcer.message.set(`${this.eggs()} in the basket.`);
  }
}
