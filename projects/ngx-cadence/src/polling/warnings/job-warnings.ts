// Everything here is for dev mode. Call it only behind `ngDevMode`, which keeps it out of production.
import type { Injector } from '@angular/core';
import { DevWarnings } from '../../http/dev-warnings';
import { redactUrl } from '../../http/urls';

/** Warns of a redirected reply that ends a job, although it has much of a status that is not the last. */
export function warnOfDoubtfulResult(injector: Injector, startUrl: string): void {
  injector
    .get(DevWarnings)
    .warn(
      `The job at ${redactUrl(startUrl)} was redirected to a reply that counts as its result, but ` +
        'it looks like a status, and `until` does not hold for it. If the status URL has moved, ' +
        'have the server keep the same fields there, or answer with a 202 until the job is done.',
    );
}
