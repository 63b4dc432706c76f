import { Component } from '@angular/core';
import { toSignal } from '@angular/core/rxjs-interop';
import { FormControl, ReactiveFormsModule } from '@angular/forms';
import { ForcePressStepDirective } from 'ngx-cadence';

@Component({
  selector: 'app-seats',
  imports: [ForcePressStepDirective, ReactiveFormsModule],
  template: `
    <input #field type="number" min="1" max="6" [formControl]="seats" />
    <button type="button" [forcePressIncrement]="field">More seats</button>
    <button type="button" [forcePressDecrement]="field">Fewer seats</button>
    <p id="seats">{{ booked() }}</p>
  `,
})
export class Seats {
  readonly seats = new FormControl(1);
  readonly booked = toSignal(this.seats.valueChanges, { initialValue: this.seats.value });
}
