import { HttpClient, provideHttpClient } from '@angular/common/http';
import { Component, inject, signal } from '@angular/core';
import { bootstrapApplication } from '@angular/platform-browser';
import {
  injectQuery,
  provideTanStackQuery,
  QueryClient,
} from '@tanstack/angular-query-experimental';
import { lastValueFrom } from 'rxjs';

/** TanStack Query as an Angular app uses it. */
@Component({ selector: 'app-root', template: '{{ count() }} {{ polled.data() }}' })
class App {
  private readonly http = inject(HttpClient);
  protected readonly count = signal(0);
  protected readonly polled = injectQuery(() => ({
    queryKey: ['count'],
    queryFn: () => lastValueFrom(this.http.get<number>('/api/count')),
    refetchInterval: 5000,
  }));

  constructor() {
    this.http.get<number>('/api/count').subscribe((count) => this.count.set(count));
  }
}

void bootstrapApplication(App, {
  providers: [provideHttpClient(), provideTanStackQuery(new QueryClient())],
});
