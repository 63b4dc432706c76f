import { Component, input, output } from '@angular/core';

/** Brings in Angular's own code for child components, inputs and outputs, as any real app does. */
@Component({
  selector: 'app-reset',
  template: '<button type="button" (click)="cleared.emit()">{{ label() }}</button>',
})
export class ResetButton {
  readonly label = input('');
  readonly cleared = output();
}
