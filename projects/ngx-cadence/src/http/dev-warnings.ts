import { Injectable } from '@angular/core';

/**
 * Says each of an app's warnings once. Ask for it only behind
 * `typeof ngDevMode === 'undefined' || ngDevMode`, which takes it and the text out of production.
 */
@Injectable({ providedIn: 'root' })
export class DevWarnings {
  private readonly said = new Set<string>();

  /** `message` names the cause and the way out. Equal messages count as one cause. */
  warn(message: string): void {
    if (!this.said.has(message)) {
      this.said.add(message);
      console.warn(`ngx-cadence: ${message}`);
    }
  }
}
