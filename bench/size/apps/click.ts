import { Component, signal } from '@angular/core';
import { bootstrapApplication } from '@angular/platform-browser';
import { ResetButton } from './reset-button';

@Component({
  selector: 'app-root',
  imports: [ResetButton],
  template: `
    <button type="button" (click)="count.set(count() + 1)">{{ count() }}</button>
    <app-reset label="Reset" (cleared)="count.set(0)" />
  `,
})
class App {
  protected readonly count = signal(0);
}

void bootstrapApplication(App);
