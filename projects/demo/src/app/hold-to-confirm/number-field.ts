import { ChangeDetectionStrategy, Component, inject, signal } from '@angular/core';
import { FormControl, FormGroup, ReactiveFormsModule, Validators } from '@angular/forms';
import { ForcePressStepDirective } from 'ngx-cadence';
import { Icon } from '../ui/icon';
import { Announcer } from './announcer';

@Component({
  selector: 'demo-number-field',
  imports: [ForcePressStepDirective, Icon, ReactiveFormsModule],
  templateUrl: './number-field.html',
  styleUrl: './number-field.css',
  host: { class: 'card' },
  changeDetection: ChangeDetectionStrategy.OnPush,
})
export class NumberField {
  private readonly announcer = inject(Announcer);

  protected readonly min = 1;
  protected readonly max = 250;
  protected readonly seats = new FormControl(2, [Validators.required, Validators.pattern(/^\d+$/)]);
  protected readonly form = new FormGroup({ seats: this.seats });
  protected readonly booked = signal('');

  /** `change` comes once a hold: ten announcements a second would drown a screen reader. */
  protected announce(): void {
    this.announcer.message.set(`Seats: ${this.seats.value}.`);
  }

  protected book(): void {
    this.booked.set(this.form.valid ? `Booked for ${this.seats.value}.` : '');
    this.announcer.message.set(this.booked() || 'Not booked: the number of seats is not valid.');
  }
}
