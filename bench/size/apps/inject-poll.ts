import { HttpClient, provideHttpClient, withInterceptors } from '@angular/common/http';
import { Component, inject, signal } from '@angular/core';
import { bootstrapApplication } from '@angular/platform-browser';
import { injectPoll, pollInterceptor } from 'ngx-cadence';

/** A service's poll as the manual shows it, to set beside TanStack's Angular adapter. */
@Component({ selector: 'app-root', template: '{{ count() }} {{ polled.value() }}' })
class App {
  private readonly http = inject(HttpClient);
  protected readonly count = signal(0);
  protected readonly polled = injectPoll({
    loader: () => this.http.get<number>('/api/count'),
    interval: 5000,
  });

  constructor() {
    this.http.get<number>('/api/count').subscribe((count) => this.count.set(count));
  }
}

void bootstrapApplication(App, {
  providers: [provideHttpClient(withInterceptors([pollInterceptor]))],
});
