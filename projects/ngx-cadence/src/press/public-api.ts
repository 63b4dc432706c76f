export { ForcePress, provideForcePress } from './force-press';
export { ForcePressDirective } from './force-press-directive';
export { ForcePressModule } from './force-press-module';
export type { ForcePressOptions } from './force-press-options';
export { LongPressDirective } from './long-press-directive';
export type { PressEnd, PressInfo, PressInput, PressStep } from './press-step';
export { stepValue } from './step-value';
export { ForcePressStepDirective } from './stepper/force-press-step-directive';
