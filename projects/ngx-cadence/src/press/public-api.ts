export { ForcePressModule } from './force-press-module';
export type { PressEnd, PressInfo, PressInput } from './gesture/press-info';
export { LongPressDirective } from './long-press/long-press-directive';
export { ForcePress, provideForcePress } from './repeat/force-press';
export { ForcePressDirective } from './repeat/force-press-directive';
export type { ForcePressOptions } from './repeat/force-press-options';
export type { PressStep } from './repeat/press-step';
export { stepValue } from './repeat/step-value';
export { ForcePressStepDirective } from './stepper/force-press-step-directive';
