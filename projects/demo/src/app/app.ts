import { ChangeDetectionStrategy, Component, signal } from '@angular/core';
import { RouterLink, RouterLinkActive, RouterOutlet } from '@angular/router';
import { CadenceDevtools } from 'ngx-cadence/devtools';
import { ReconnectingBanner } from './polling-a-service/reconnecting-banner';
import { NAVIGATION } from './navigation';

@Component({
  selector: 'demo-app',
  imports: [CadenceDevtools, ReconnectingBanner, RouterLink, RouterLinkActive, RouterOutlet],
  templateUrl: './app.html',
  styleUrl: './app.css',
  changeDetection: ChangeDetectionStrategy.OnPush,
})
export class App {
  protected readonly navigation = NAVIGATION;
  /** On a narrow screen the list of pages is folded away. */
  protected readonly isMenuOpen = signal(false);
}
