export { ForcePress, provideForcePress } from './repeat/force-press';
export { ForcePressDirective } from './repeat/force-press-directive';
export { ForcePressModule } from './force-press-module';
export type { ForcePressOptions } from './repeat/force-press-options';
export { LongPressDirective } from './long-press/long-press-directive';
export type { PressEnd, PressInfo, PressInput, PressStep } from './gesture/press-info';
export { stepValue } from './repeat/step-value';
export { ForcePressStepDirective } from './stepper/force-press-step-directive';
