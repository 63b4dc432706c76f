import { ModuleWithProviders, NgModule } from '@angular/core';
import { LongPressDirective } from './long-press/long-press-directive';
import { provideForcePress } from './repeat/force-press';
import { ForcePressDirective } from './repeat/force-press-directive';
import { ForcePressOptions } from './repeat/force-press-options';
import { ForcePressStepDirective } from './stepper/force-press-step-directive';

/** The press directives, for an app built of NgModules. */
@NgModule({
  imports: [ForcePressDirective, ForcePressStepDirective, LongPressDirective],
  exports: [ForcePressDirective, ForcePressStepDirective, LongPressDirective],
})
export class ForcePressModule {
  /** The module with other defaults, as from `provideForcePress`. */
  static forRoot(defaults: ForcePressOptions): ModuleWithProviders<ForcePressModule> {
    return { ngModule: ForcePressModule, providers: provideForcePress(defaults) };
  }
}
