import { Component, signal } from '@angular/core';
import { bootstrapApplication } from '@angular/platform-browser';
import { ForcePressDirective } from 'ngx-cadence';

@Component({
  selector: 'app-root',
  imports: [ForcePressDirective],
  template: '<button type="button" (forcePress)="count.set(count() + 1)">{{ count() }}</button>',
})
class App {
  protected readonly count = signal(0);
}

void bootstrapApplication(App);
