import { Component, signal } from '@angular/core';
import { ForcePressDirective, injectPoll, LongPressDirective } from 'ngx-cadence';
import { CadenceDevtools } from 'ngx-cadence/devtools';
import { Paced } from './paced';
import { Seats } from './seats';

@Component({
  selector: 'app-root',
  imports: [CadenceDevtools, ForcePressDirective, LongPressDirective, Paced, Seats],
  template: `
    <button type="button" (forcePress)="count.set(count() + 1)">Count: {{ count() }}</button>
    <button type="button" (longPress)="shelf.set('back')">Next shelf</button>
    <p id="stock">{{ stock.status() }}: {{ stock.value()?.[0]?.status }}</p>
    <app-paced />
    <app-seats />
    <cadence-devtools enabled />
  `,
})
export class App {
  readonly count = signal(0);
  readonly shelf = signal('front');
  readonly stock = injectPoll<{ status: string }[]>(() => `/api/stock/${this.shelf()}`, {
    interval: 250,
  });
}
