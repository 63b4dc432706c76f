import { ChangeDetectionStrategy, Component, inject, signal } from '@angular/core';
import { FormControl, FormGroup, ReactiveFormsModule, Validators } from '@angular/forms';
import { ForcePressDirective } from 'ngx-cadence';
import { Icon } from '../ui/icon';
import { Announcer } from './announcer';

@Component({
  selector: 'demo-number-field',
  imports: [ForcePressDirective, Icon, ReactiveFormsModule],
  templateUrl: './number-field.html',
  styleUrl: './number-field.css',
  host: { class: 'card' },
  changeDetection: ChangeDetectionStrategy.OnPush,
})
export class NumberField {
  private readonly announcer = inject(Announcer);

  protected readonly min = 1;
  protected readonly max = 250;
  protected readonly seats = new FormControl(2, [
    Validators.required,
    Validators.min(this.min),
    Validators.max(this.max),
    Validators.pattern(/^\d+$/),
  ]);
  protected readonly form = new FormGroup({ seats: this.seats });
  protected readonly booked = signal('');

  /** Starts from whatever was typed, and always lands on a valid number. */
  protected change(by: number): void {
    const next = Math.round(this.seats.value ?? 0) + by;
    this.seats.setValue(Math.min(Math.max(next, this.min), this.max));
    this.seats.markAsDirty();
  }

  /** Once a hold, at its end: ten announcements a second would drown a screen reader. */
  protected announce(): void {
    this.announcer.message.set(`Seats: ${this.seats.value}.`);
  }

  protected book(): void {
    this.booked.set(this.form.valid ? `Booked for ${this.seats.value}.` : '');
    this.announcer.message.set(this.booked() || 'Not booked: the number of seats is not valid.');
  }
}
