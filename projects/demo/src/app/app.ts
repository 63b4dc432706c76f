import { KeyValuePipe } from '@angular/common';
import { ChangeDetectionStrategy, Component } from '@angular/core';
import { RouterLink, RouterLinkActive, RouterOutlet } from '@angular/router';
import { CadenceDevtools } from 'ngx-cadence/devtools';
import { ReconnectingBanner } from './log/reconnecting-banner';
import { NAVIGATION } from './navigation';

@Component({
  selector: 'demo-app',
  imports: [
    CadenceDevtools,
    KeyValuePipe,
    ReconnectingBanner,
    RouterLink,
    RouterLinkActive,
    RouterOutlet,
  ],
  templateUrl: './app.html',
  styleUrl: './app.css',
  changeDetection: ChangeDetectionStrategy.OnPush,
})
export class App {
  protected readonly navigation = NAVIGATION;
}
