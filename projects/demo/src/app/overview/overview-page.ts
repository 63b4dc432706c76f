import { ChangeDetectionStrategy, Component } from '@angular/core';
import { RouterLink } from '@angular/router';
import { NAVIGATION } from '../navigation';

@Component({
  selector: 'demo-overview-page',
  imports: [RouterLink],
  template: `
    <header>
      <h1>API polling and press-and-hold buttons for Angular</h1>
      <p class="lead">
        ngx-cadence keeps a page’s data fresh, and makes buttons act while they are held. Each page
        of this demo runs one feature, and shows its source. The tab at the window’s right edge
        opens the inspector, which says what each poll is doing.
      </p>
    </header>
    @for (group of navigation; track group.name) {
      <section [attr.aria-label]="group.name">
        <h2>{{ group.name }}</h2>
        <p class="lead">{{ group.summary }}</p>
        <div class="columns">
          @for (page of group.pages; track page.path) {
            <a class="card" [routerLink]="page.path">
              <h3>{{ page.name }}</h3>
              <p>{{ page.summary }}</p>
              <code class="hint">{{ page.uses }}</code>
            </a>
          }
        </div>
      </section>
    }
  `,
  styleUrl: './overview-page.css',
  host: { class: 'page' },
  changeDetection: ChangeDetectionStrategy.OnPush,
})
export class OverviewPage {
  protected readonly navigation = NAVIGATION;
}
