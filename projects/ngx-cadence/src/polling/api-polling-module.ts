import { inject, ModuleWithProviders, NgModule, Provider } from '@angular/core';
import { API_POLLING_DEFAULTS, ApiPolling } from './api-polling';
import { ApiPollingDefaults, layerPollOptions, pollSettings } from './poll-options';

/**
 * Changes the defaults for an app, a route or a component, on top of those of its parents.
 *
 * It changes only what it names, and a poll's own options win.
 */
export function provideApiPolling(defaults: ApiPollingDefaults): Provider[] {
  // A bad value throws here, where it was written, rather than at the first poll.
  pollSettings(defaults);
  return [
    {
      provide: API_POLLING_DEFAULTS,
      useFactory: (): ApiPollingDefaults =>
        layerPollOptions(
          inject(API_POLLING_DEFAULTS, { optional: true, skipSelf: true }),
          defaults,
        ),
    },
    // An instance of its own reads these defaults. The loops are still shared by the whole app.
    ApiPolling,
  ];
}

/** For apps built of NgModules. `ApiPolling` needs no import; `forRoot` changes its defaults. */
@NgModule()
export class ApiPollingModule {
  /** `provideApiPolling`, as a module. */
  static forRoot(defaults: ApiPollingDefaults = {}): ModuleWithProviders<ApiPollingModule> {
    return { ngModule: ApiPollingModule, providers: provideApiPolling(defaults) };
  }
}
