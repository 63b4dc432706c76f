import { InjectionToken } from '@angular/core';

/** How often an app has been reset for a change of user. A cache keeps nothing across a change. */
export const CACHE_RESETS = /* @__PURE__ */ new InjectionToken<{ count: number }>('CACHE_RESETS', {
  factory: () => ({ count: 0 }),
});
