import { HttpContextToken } from '@angular/common/http';

/** Set it on sign-in and on the refresh call: they get no token, and their 401 is final. */
export const SKIP_AUTH = /* @__PURE__ */ new HttpContextToken<boolean>(() => false);
