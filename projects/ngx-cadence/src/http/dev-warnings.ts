import { Injectable } from '@angular/core';

/** A message may name a URL, and there is no end to those. */
const MAX_WARNINGS = 1000;

/**
 * Logs each of an app's warnings once. Ask for it only behind
 * `typeof ngDevMode === 'undefined' || ngDevMode`, which takes it and the text out of production.
 */
@Injectable({ providedIn: 'root' })
export class DevWarnings {
  private readonly logged = new Set<string>();

  /** `message` names the cause and the way out. Equal messages count as one cause. */
  warn(message: string): void {
    if (this.logged.has(message) || this.logged.size === MAX_WARNINGS) {
      return;
    }
    this.logged.add(message);
    console.warn(`ngx-cadence: ${message}`);
    if (this.logged.size === MAX_WARNINGS) {
      console.warn(`ngx-cadence: That makes ${MAX_WARNINGS} warnings. No more will be shown.`);
    }
  }
}
