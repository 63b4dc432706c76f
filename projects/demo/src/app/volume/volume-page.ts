import { ChangeDetectionStrategy, Component } from '@angular/core';
import { SourceView } from '../ui/source-view';
import page from './volume-page.ts?raw' with { loader: 'text' };

@Component({
  selector: 'demo-volume-page',
  imports: [SourceView],
  template: `
    <header>
      <h1>Volume</h1>
      <p class="lead">Hold a button to run from 0 to 100.</p>
    </header>
    <demo-source [files]="files" />
  `,
  host: { class: 'page' },
  changeDetection: ChangeDetectionStrategy.OnPush,
})
export class VolumePage {
  protected readonly files = { 'volume-page.ts': page };
}
