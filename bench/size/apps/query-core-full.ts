import { HttpClient, provideHttpClient } from '@angular/common/http';
import { Component, inject, signal } from '@angular/core';
import { bootstrapApplication } from '@angular/platform-browser';
import { broadcastQueryClient } from '@tanstack/query-broadcast-client-experimental';
import { MutationObserver, QueryClient, QueryObserver } from '@tanstack/query-core';
import { lastValueFrom } from 'rxjs';

/** query-core with what `ApiPolling` always brings: mutations, and a cache that tabs share. */
@Component({ selector: 'app-root', template: '{{ count() }}' })
class App {
  protected readonly count = signal(0);

  constructor() {
    const http = inject(HttpClient);
    http.get<number>('/api/count').subscribe((count) => this.count.set(count));
    const client = new QueryClient();
    client.mount();
    broadcastQueryClient({ queryClient: client });
    new QueryObserver(client, {
      queryKey: ['count'],
      queryFn: () => lastValueFrom(http.get<number>('/api/count')),
      refetchInterval: 5000,
    }).subscribe(({ data }) => this.count.set(data ?? 0));
    void new MutationObserver(client, {
      mutationFn: () => lastValueFrom(http.post('/api/count', null)),
      onSettled: () => client.invalidateQueries({ queryKey: ['count'] }),
    }).mutate();
  }
}

void bootstrapApplication(App, { providers: [provideHttpClient()] });
