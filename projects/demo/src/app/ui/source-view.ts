import {
  afterRenderEffect,
  ChangeDetectionStrategy,
  Component,
  computed,
  type ElementRef,
  input,
  linkedSignal,
  viewChild,
} from '@angular/core';
import { highlight } from './highlight';
import { startLine } from './source-view-start';

/**
 * Shows source files, one at a time, each scrolled to the code that matters. Import their text as
 * raw.d.ts says, so it cannot drift.
 */
@Component({
  selector: 'demo-source',
  template: `
    <div class="files" role="group" aria-label="Source files">
      <span class="eyebrow">Source</span>
      @for (name of names(); track name) {
        <button type="button" [attr.aria-pressed]="name === shown()" (click)="shown.set(name)">
          {{ name }}
        </button>
      }
    </div>
    <div #box class="code" tabindex="0" role="region" [attr.aria-label]="'Source of ' + shown()">
      <code>
        @for (token of tokens(); track $index) {
          <span [class]="token.kind">{{ token.text }}</span>
        }
      </code>
    </div>
  `,
  styleUrl: './source-view.css',
  changeDetection: ChangeDetectionStrategy.OnPush,
})
export class SourceView {
  /** Each file's text, by its name. */
  readonly files = input.required<Readonly<Record<string, string>>>();

  protected readonly names = computed(() => Object.keys(this.files()));
  protected readonly shown = linkedSignal(() => this.names()[0]);
  private readonly source = computed(() => this.files()[this.shown()]);
  protected readonly tokens = computed(() => highlight(this.shown(), this.source()));
  private readonly box = viewChild.required<ElementRef<HTMLElement>>('box');

  constructor() {
    afterRenderEffect(() => {
      const box = this.box().nativeElement;
      // No line wraps, so all are of one height.
      const lineHeight = parseFloat(getComputedStyle(box.firstElementChild!).lineHeight);
      box.scrollTo(0, startLine(this.source()) * lineHeight);
    });
  }
}
