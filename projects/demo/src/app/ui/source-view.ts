import { ChangeDetectionStrategy, Component, computed, input, linkedSignal } from '@angular/core';
import { highlight } from './highlight';

/** Shows source files, one at a time. Import their text as raw.d.ts says, so it cannot drift. */
@Component({
  selector: 'demo-source',
  template: `
    <div class="files" role="group" aria-label="Source files">
      <span class="eyebrow">Source</span>
      @for (name of names(); track name) {
        <button
          type="button"
          [attr.aria-pressed]="name === shown()"
          (click)="shown.set(name); box.scrollTo(0, 0)"
        >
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
  protected readonly tokens = computed(() => highlight(this.shown(), this.files()[this.shown()]));
}
