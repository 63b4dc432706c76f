// Calls of the press API and of the testing helpers, and exactly what each infers.
import { ElementRef, inject, ModuleWithProviders, Provider } from '@angular/core';
import {
  ForcePress,
  ForcePressModule,
  ForcePressOptions,
  PressStep,
  provideForcePress,
  stepValue,
} from 'ngx-cadence';
import {
  PressHandle,
  resetPage,
  setPageHidden,
  setPageOffline,
  startPress,
} from 'ngx-cadence/testing';
import { Observable } from 'rxjs';
import { given, typeOf } from '../support';

const forcePress = inject(ForcePress);
const button = given<HTMLButtonElement>();
const buttonRef = given<ElementRef<HTMLElement>>();
const options: ForcePressOptions = { delay: 300, interval: 50, acceleration: 'linear' };

const steps = forcePress.steps(button);
typeOf(steps).is<Observable<PressStep>>(true);
typeOf(forcePress.holds(buttonRef, options)).is<Observable<Observable<PressStep>>>(true);
forcePress.holds(button);
forcePress.steps(buttonRef, {
  interval: (step) => 100 / step.factor,
  acceleration: (elapsed) => elapsed / 1000,
});

typeOf(steps.pipe(stepValue({ from: 0, by: 1 }))).is<Observable<number>>(true);
steps.pipe(stepValue({ from: 0, by: -1, min: -10, max: 10 }));

typeOf(provideForcePress({ acceleration: 'exponential' })).is<Provider[]>(true);
typeOf(ForcePressModule.forRoot(options)).is<ModuleWithProviders<ForcePressModule>>(true);

const press = startPress(button);
typeOf(press).is<PressHandle>(true);
press.setModifiers({ shiftKey: true, altKey: false, ctrlKey: false, metaKey: false });
press.release();
startPress(buttonRef, { input: 'keyboard', key: 'Enter', shiftKey: true }).cancel();
setPageHidden(true);
setPageOffline(true);
resetPage();
