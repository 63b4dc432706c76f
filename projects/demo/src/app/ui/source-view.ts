import { ChangeDetectionStrategy, Component, computed, input, linkedSignal } from '@angular/core';
import { highlightLines } from './highlight';
import { startLine } from './source-view-start';

/** Folding fewer lines would save no more room than its button takes. */
const FEWEST_FOLDED_LINES = 5;

/**
 * Shows source files, one at a time, each folded up to the code that matters. Import their text as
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
    @if (start(); as count) {
      <button
        type="button"
        class="unfold"
        [attr.aria-expanded]="isUnfolded()"
        (click)="isUnfolded.set(!isUnfolded())"
      >
        {{ isUnfolded() ? 'Hide' : 'Show' }} the first {{ count }} lines
      </button>
    }
    <code role="region" [attr.aria-label]="'Source of ' + shown()">
      @for (line of lines(); track $index) {
        <span
          class="line"
          [hidden]="$index < start() && !isUnfolded()"
          [style.--indent]="line.indent"
        >
          @for (token of line.tokens; track $index) {
            <span [class]="token.kind">{{ token.text }}</span>
          }
        </span>
      }
    </code>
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
  protected readonly lines = computed(() => highlightLines(this.shown(), this.source()));
  protected readonly start = computed(() => {
    const line = startLine(this.source());
    return line < FEWEST_FOLDED_LINES ? 0 : line;
  });
  protected readonly isUnfolded = linkedSignal({ source: this.shown, computation: () => false });
}
