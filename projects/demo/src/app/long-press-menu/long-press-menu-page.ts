import { ChangeDetectionStrategy, Component } from '@angular/core';
import { SourceView } from '../ui/source-view';
import { TrackList } from './track-list';
import template from './track-list.html?raw' with { loader: 'text' };
import list from './track-list.ts?raw' with { loader: 'text' };

@Component({
  selector: 'demo-long-press-menu-page',
  imports: [SourceView, TrackList],
  template: `
    <header>
      <h1>Long-press menu</h1>
      <p class="lead">
        Drag a row to move it, or hold it still for a menu at your finger. A drag is never a long
        press, and letting go picks nothing from the menu.
      </p>
    </header>
    <demo-track-list />
    <demo-source [files]="files" />
  `,
  host: { class: 'page' },
  changeDetection: ChangeDetectionStrategy.OnPush,
})
export class LongPressMenuPage {
  protected readonly files = { 'track-list.html': template, 'track-list.ts': list };
}
