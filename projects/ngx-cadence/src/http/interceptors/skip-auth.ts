import { HttpContextToken } from '@angular/common/http';
import { InjectionToken } from '@angular/core';

/** Set it on sign-in and on the refresh call: they get no token, and their 401 is final. */
export const SKIP_AUTH = /* @__PURE__ */ new HttpContextToken<boolean>(() => false);

/** How many token refreshes an app has under way. It tells a rate limiter to let their calls by. */
export const REFRESHES = /* @__PURE__ */ new InjectionToken<{ running: number }>('REFRESHES', {
  factory: () => ({ running: 0 }),
});
