import { Component, signal } from '@angular/core';
import { TestBed } from '@angular/core/testing';
import { FormControl, FormsModule, ReactiveFormsModule } from '@angular/forms';
import { form, FormField, max } from '@angular/forms/signals';
import { MatInputModule } from '@angular/material/input';
import { startPress } from 'ngx-cadence/testing';
import { useFakeClock } from '../../../spec-support/fake-clock';
import { ForcePressModule } from '../force-press-module';

@Component({
  imports: [ForcePressModule, FormField, FormsModule, MatInputModule, ReactiveFormsModule],
  template: `
    <input #a type="number" [max]="4" [formControl]="reactive" />
    <button type="button" id="reactive" [forcePressIncrement]="a">+</button>
    <input #b type="number" max="4" [(ngModel)]="driven" />
    <button type="button" id="ngModel" [forcePressIncrement]="b">+</button>
    <input #c type="number" [formField]="signals.seats" />
    <button type="button" id="signals" [forcePressIncrement]="c">+</button>
    <mat-form-field>
      <input #d matInput type="number" max="4" [formControl]="material" />
      <button type="button" id="matInput" matSuffix [forcePressIncrement]="d">+</button>
    </mat-form-field>
    <input #e type="range" max="4" [formControl]="range" />
    <button type="button" id="range" [forcePressIncrement]="e">+</button>
    <input #f type="number" [formControl]="onBlur" />
    <button type="button" id="onBlur" [forcePressIncrement]="f">+</button>
    <input #g type="date" [formField]="signals.day" />
    <button type="button" id="day" [forcePressIncrement]="g">+</button>
  `,
})
class Forms {
  reactive = new FormControl(1);
  driven = signal(1);
  model = signal({ seats: 1, day: new Date('2024-02-28') });
  signals = form(this.model, ({ seats }) => max(seats, 4));
  material = new FormControl(1);
  range = new FormControl(1);
  onBlur = new FormControl(1, { updateOn: 'blur' });
}

describe("ForcePressStepDirective in Angular's forms", () => {
  const clock = useFakeClock();

  async function create(id: string) {
    const fixture = TestBed.createComponent(Forms);
    fixture.detectChanges();
    // ngModel writes its first value a microtask later.
    await Promise.resolve();
    const button: HTMLElement = fixture.nativeElement.querySelector(`#${id}`);
    return { fixture, app: fixture.componentInstance, button };
  }

  const MODELS: Record<string, (app: Forms) => unknown> = {
    reactive: (app) => app.reactive.value,
    ngModel: (app) => app.driven(),
    signals: (app) => app.model().seats,
    matInput: (app) => app.material.value,
    range: (app) => app.range.value,
  };
  for (const [id, read] of Object.entries(MODELS)) {
    it(`takes ${id} along at each step, up to the limit`, async () => {
      const { app, button } = await create(id);
      const press = startPress(button);
      const seen = [0, 500, 100, 1000].map((ms) => (clock.tick(ms), read(app)));
      press.release();
      expect(seen).toEqual([2, 3, 4, 4]);
    });
  }

  it('makes a control dirty at its first step, and touched at the end of the hold', async () => {
    const { app, button } = await create('reactive');
    const press = startPress(button);
    expect([app.reactive.dirty, app.reactive.touched]).toEqual([true, false]);
    press.release();
    expect(app.reactive.touched).toBeTrue();
  });

  it("updates a control with updateOn: 'blur' once, at the end of the hold", async () => {
    const { app, button } = await create('onBlur');
    const values: unknown[] = [];
    app.onBlur.valueChanges.subscribe((value) => values.push(value));
    const press = startPress(button);
    clock.tick(600);
    expect(values).toEqual([]);
    press.release();
    expect(values).toEqual([4]);
  });

  it('leaves a disabled control alone', async () => {
    const { app, button } = await create('reactive');
    app.reactive.disable();
    startPress(button).release();
    expect(app.reactive.value).toBe(1);
  });

  it('steps a Date in Signal Forms', async () => {
    const { app, button } = await create('day');
    startPress(button).release();
    expect(app.model().day).toEqual(new Date('2024-02-29'));
  });
});
