// Every selector, input, output and `exportAs`, in strict templates.
import { Component, ElementRef, NgModule, Signal, viewChild } from '@angular/core';
import {
  ApiPollingModule,
  ForcePressDirective,
  ForcePressModule,
  ForcePressStepDirective,
  LongPressDirective,
  PressEnd,
  PressInfo,
  PressStep,
} from 'ngx-cadence';
import { CadenceDevtools } from 'ngx-cadence/devtools';
import { given, typeOf } from '../support';

// An output that is gone would be taken for a DOM event, which none of these handlers accepts.
class Handlers {
  readonly onStep = given<(step: PressStep) => void>();
  readonly onPress = given<(press: PressInfo) => void>();
  readonly onEnd = given<(end: PressEnd) => void>();
}

@Component({
  imports: [ForcePressDirective],
  template: `
    <button
      #press="forcePress"
      type="button"
      [forcePressDelay]="delay"
      [forcePressInterval]="interval"
      [forcePressAcceleration]="acceleration"
      [forcePressDisabled]="disabled"
      (forcePress)="onStep($event)"
      (forcePressStart)="onPress($event)"
      (forcePressEnd)="onEnd($event)"
    >
      {{ press.pressed() }}
    </button>
    <button
      type="button"
      forcePress
      forcePressDelay="300"
      forcePressInterval="50"
      forcePressAcceleration="linear"
      forcePressDisabled
    >
      Up
    </button>
  `,
})
export class Repeat extends Handlers {
  readonly delay = given<number | string | undefined>();
  readonly interval = given<((step: PressStep) => number) | number | string | undefined>();
  readonly acceleration = given<
    'exponential' | 'linear' | ((elapsed: number) => number) | undefined
  >();
  readonly disabled = given<unknown>();
  readonly directive = viewChild.required(ForcePressDirective);
}

@Component({
  imports: [ForcePressStepDirective],
  template: `
    <input #field type="number" />
    <button
      type="button"
      [forcePressIncrement]="target"
      [forcePressDelay]="delay"
      [forcePressInterval]="interval"
      [forcePressAcceleration]="acceleration"
      [forcePressDisabled]="disabled"
    >
      More
    </button>
    <button type="button" [forcePressDecrement]="target">Less</button>
    <button
      type="button"
      [forcePressDecrement]="field"
      forcePressDelay="300"
      forcePressInterval="50"
      forcePressAcceleration="exponential"
      forcePressDisabled
    >
      Less
    </button>
  `,
})
export class Stepper extends Repeat {
  readonly target = given<ElementRef<HTMLInputElement> | HTMLInputElement | undefined>();
}

@Component({
  imports: [LongPressDirective],
  template: `
    <button
      #press="longPress"
      type="button"
      [longPressDuration]="duration"
      [longPressOn]="on"
      [longPressDisabled]="disabled"
      (longPress)="onPress($event)"
      (shortPress)="onPress($event)"
      (longPressCancel)="onPress($event)"
    >
      {{ press.progress().toFixed(1) }}
    </button>
    <button type="button" longPress longPressDuration="800" longPressOn="release" longPressDisabled>
      Delete
    </button>
  `,
})
export class Confirm extends Handlers {
  readonly duration = given<number | string | undefined>();
  readonly on = given<'hold' | 'release' | undefined>();
  readonly disabled = given<unknown>();
}

@Component({
  imports: [CadenceDevtools],
  template: `
    <cadence-devtools />
    <cadence-devtools enabled />
    <cadence-devtools [enabled]="enabled" />
  `,
})
export class Inspector {
  readonly enabled = given<unknown>();
}

@Component({
  standalone: false,
  template: `
    <input #field type="number" />
    <button type="button" (forcePress)="onStep($event)">Up</button>
    <button type="button" [forcePressIncrement]="field">More</button>
    <button type="button" (longPress)="onPress($event)">Delete</button>
  `,
})
export class DeclaredInModule extends Handlers {}

@NgModule({
  declarations: [DeclaredInModule],
  imports: [ForcePressModule.forRoot({ delay: 300 }), ApiPollingModule.forRoot({ interval: 1000 })],
})
export class AppModule {}

// A component may take a directive as its own, and give the inputs and outputs to its users.
@Component({
  template: '<ng-content />',
  hostDirectives: [
    { directive: ForcePressDirective, inputs: ['forcePressDelay'], outputs: ['forcePress'] },
    { directive: LongPressDirective, inputs: ['longPressDuration'], outputs: ['longPress'] },
  ],
})
export class OwnButton {}

// What a component reads from a directive that it has queried or injected.
const repeat = given<ForcePressDirective>();
typeOf(repeat.pressed).is<Signal<boolean>>(true);
typeOf(repeat.forcePressDelay()).is<number | undefined>(true);
typeOf(repeat.forcePressInterval()).is<((step: PressStep) => number) | number | undefined>(true);
typeOf(repeat.forcePressAcceleration()).is<Repeat['acceleration']>(true);
typeOf(repeat.forcePressDisabled()).is<boolean>(true);
repeat.forcePress.subscribe((step) => typeOf(step).is<PressStep>(true));
repeat.forcePressStart.subscribe((press) => typeOf(press).is<PressInfo>(true));
repeat.forcePressEnd.subscribe((end) => typeOf(end).is<PressEnd>(true));

const stepper = given<ForcePressStepDirective>();
typeOf(stepper.forcePressIncrement()).is<Stepper['target']>(true);
typeOf(stepper.forcePressDecrement()).is<Stepper['target']>(true);
typeOf(stepper.forcePressDelay()).is<number | undefined>(true);
typeOf(stepper.forcePressInterval()).is<((step: PressStep) => number) | number | undefined>(true);
typeOf(stepper.forcePressAcceleration()).is<Repeat['acceleration']>(true);
typeOf(stepper.forcePressDisabled()).is<boolean>(true);

const longPress = given<LongPressDirective>();
typeOf(longPress.progress).is<Signal<number>>(true);
typeOf(longPress.longPressDuration()).is<number>(true);
typeOf(longPress.longPressOn()).is<'hold' | 'release'>(true);
typeOf(longPress.longPressDisabled()).is<boolean>(true);
longPress.longPress.subscribe((press) => typeOf(press).is<PressInfo>(true));
longPress.shortPress.subscribe((press) => typeOf(press).is<PressInfo>(true));
longPress.longPressCancel.subscribe((press) => typeOf(press).is<PressInfo>(true));

typeOf(given<CadenceDevtools>().enabled()).is<boolean>(true);
