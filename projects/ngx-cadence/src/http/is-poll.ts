import { HttpContextToken } from '@angular/common/http';

/** True on a poll's requests, so that spinner, toast and idle-session interceptors can skip them. */
export const IS_POLL = /* @__PURE__ */ new HttpContextToken<boolean>(() => false);
