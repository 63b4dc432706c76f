import { provideHttpClient, withFetch } from '@angular/common/http';
import { provideZonelessChangeDetection } from '@angular/core';
import { bootstrapApplication } from '@angular/platform-browser';
import { App } from './app';
import { entryPoints } from './entry-points';

// With the namespaces on the window, the bundler can drop no export, and has to link them all.
Object.assign(window, { entryPoints });

// Angular 20 has no HttpClient until it is provided, and uses zone.js and XHR unless told otherwise.
const providers = location.search.includes('zoneless')
  ? [provideZonelessChangeDetection(), provideHttpClient(withFetch())]
  : [provideHttpClient()];

bootstrapApplication(App, { providers }).catch(reportError);
