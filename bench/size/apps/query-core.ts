import { HttpClient, provideHttpClient } from '@angular/common/http';
import { Component, inject, signal } from '@angular/core';
import { bootstrapApplication } from '@angular/platform-browser';
import { QueryClient, QueryObserver } from '@tanstack/query-core';
import { lastValueFrom } from 'rxjs';

@Component({ selector: 'app-root', template: '{{ count() }}' })
class App {
  protected readonly count = signal(0);

  constructor() {
    const http = inject(HttpClient);
    http.get<number>('/api/count').subscribe((count) => this.count.set(count));
    const client = new QueryClient();
    client.mount();
    new QueryObserver(client, {
      queryKey: ['count'],
      queryFn: () => lastValueFrom(http.get<number>('/api/count')),
      refetchInterval: 5000,
    }).subscribe(({ data }) => this.count.set(data ?? 0));
  }
}

void bootstrapApplication(App, { providers: [provideHttpClient()] });
