import { provideHttpClient, withFetch } from '@angular/common/http';
import { ApplicationRef, isDevMode, Provider } from '@angular/core';
import { createApplication } from '@angular/platform-browser';

/** A zoneless app with `HttpClient`, and no component yet. */
export function createApp(...providers: Provider[]): Promise<ApplicationRef> {
  if (isDevMode()) {
    throw new Error('The benchmarks need a production build.');
  }
  return createApplication({ providers: [provideHttpClient(withFetch()), providers] });
}
