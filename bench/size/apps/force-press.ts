import { Component, signal } from '@angular/core';
import { bootstrapApplication } from '@angular/platform-browser';
import { ForcePressDirective } from 'ngx-cadence';
import { ResetButton } from './reset-button';

@Component({
  selector: 'app-root',
  imports: [ForcePressDirective, ResetButton],
  template: `
    <button type="button" (forcePress)="count.set(count() + 1)">{{ count() }}</button>
    <app-reset label="Reset" (cleared)="count.set(0)" />
  `,
})
class App {
  protected readonly count = signal(0);
}

void bootstrapApplication(App);
