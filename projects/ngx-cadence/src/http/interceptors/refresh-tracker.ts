import { InjectionToken } from '@angular/core';

/** Counts the token refreshes of one app, in all its injectors. Each server render is an app. */
export class RefreshTracker {
  private started = 0;
  private ended = 0;

  /** While a refresh runs, `rateLimitInterceptor` lets its request go first. */
  get isRefreshing(): boolean {
    return this.started > this.ended;
  }

  get endedCount(): number {
    return this.ended;
  }

  recordStart(): void {
    this.started++;
  }

  recordEnd(): void {
    this.ended++;
  }
}

export const REFRESH_TRACKER = /* @__PURE__ */ new InjectionToken<RefreshTracker>(
  'REFRESH_TRACKER',
  { factory: () => new RefreshTracker() },
);
