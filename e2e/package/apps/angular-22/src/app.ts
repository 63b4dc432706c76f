import { isPlatformBrowser } from '@angular/common';
import {
  ApplicationConfig,
  Component,
  inject,
  PendingTasks,
  PLATFORM_ID,
  signal,
} from '@angular/core';
import { provideClientHydration } from '@angular/platform-browser';
import { provideRouter, RouterOutlet } from '@angular/router';
import { Lists } from './lists';
import { Readme } from './readme';
import { Sources } from './sources';

@Component({
  selector: 'app-root',
  imports: [RouterOutlet],
  host: { '[attr.data-hydrated]': 'inBrowser && routed() ? "" : null' },
  template: '<router-outlet (activate)="routed.set(true)" />',
})
export class App {
  readonly inBrowser = isPlatformBrowser(inject(PLATFORM_ID));
  readonly routed = signal(false);

  constructor() {
    // Angular's transfer cache goes on answering for as long as the app is not stable.
    if (this.inBrowser && location.search === '?busy') {
      inject(PendingTasks).add();
    }
  }
}

export const config: ApplicationConfig = {
  providers: [
    provideClientHydration(),
    provideRouter([
      { path: '', component: Readme },
      { path: 'prerendered', component: Readme },
      { path: 'lists', component: Lists },
      { path: 'sources', component: Sources },
    ]),
  ],
};
