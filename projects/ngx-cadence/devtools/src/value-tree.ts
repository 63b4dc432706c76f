import {
  ChangeDetectionStrategy,
  Component,
  computed,
  forwardRef,
  input,
  model,
} from '@angular/core';
import { truncate } from './format';
import type { ValueNode } from './value-nodes';

/** A value as a tree that folds. What is unfolded stays so when the next value comes. */
@Component({
  selector: 'cadence-value-tree',
  // Without imports, the JIT compiler does not find a component in its own template.
  imports: [forwardRef(() => ValueTree)],
  template: `
    @if (node().children) {
      <button type="button" class="line" [attr.aria-expanded]="open()" (click)="open.set(!open())">
        <span class="key">{{ key() }} </span>
        <span [class]="node().kind">{{ node().text }}</span>
      </button>
      @if (open()) {
        <ul>
          @for (child of children(); track child.key) {
            <li><cadence-value-tree [node]="child" /></li>
          }
        </ul>
      }
    } @else {
      <p class="line">
        <span class="key">{{ key() }} </span>
        <span [class]="node().kind">{{ node().text }}</span>
      </p>
    }
  `,
  changeDetection: ChangeDetectionStrategy.OnPush,
})
export class ValueTree {
  readonly node = input.required<ValueNode>();
  readonly open = model(false);

  protected readonly key = computed(() => truncate(this.node().key));
  protected readonly children = computed(() => this.node().children?.());
}
