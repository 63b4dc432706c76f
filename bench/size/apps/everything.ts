import { provideHttpClient } from '@angular/common/http';
import { Component } from '@angular/core';
import { bootstrapApplication } from '@angular/platform-browser';
import * as cadence from 'ngx-cadence';

/** The control: it shows that each part can be found in a bundle that does hold it. */
@Component({ selector: 'app-root', template: '' })
class App {
  readonly library = cadence;
}

void bootstrapApplication(App, { providers: [provideHttpClient()] });
