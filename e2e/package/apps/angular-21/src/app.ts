import { Component } from '@angular/core';

@Component({
  selector: 'app-root',
  standalone: false,
  template: `
    <app-readme />
    <button type="button" (click)="open = false">Close</button>
    @if (open) {
      <app-stock />
    }
    <app-inspector />
    <app-plain-inspector />
  `,
})
export class App {
  open = true;
}
