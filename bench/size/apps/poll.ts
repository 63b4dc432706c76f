import { HttpClient, provideHttpClient } from '@angular/common/http';
import { Component, inject, signal } from '@angular/core';
import { bootstrapApplication } from '@angular/platform-browser';
import { ApiPolling } from 'ngx-cadence';

@Component({ selector: 'app-root', template: '{{ count() }}' })
class App {
  protected readonly count = signal(0);

  constructor() {
    inject(HttpClient)
      .get<number>('/api/count')
      .subscribe((count) => this.count.set(count));
    inject(ApiPolling)
      .poll<number>('/api/count', { interval: 5000 })
      .subscribe((count) => this.count.set(count));
  }
}

void bootstrapApplication(App, { providers: [provideHttpClient()] });
