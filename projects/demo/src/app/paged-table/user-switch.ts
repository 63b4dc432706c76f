import { HttpClient } from '@angular/common/http';
import { ChangeDetectionStrategy, Component, inject, signal } from '@angular/core';
import { type Session, type User, USERS } from 'demo-api/orders/model';
import { ApiPolling, injectPoll } from 'ngx-cadence';
import { explain } from '../ui/explain';

@Component({
  selector: 'demo-user-switch',
  template: `
    <span class="hint" aria-hidden="true">Signed in as</span>
    @for (user of users; track user) {
      <button
        type="button"
        class="button"
        [attr.aria-pressed]="user === session.value()?.user"
        (click)="signIn(user)"
      >
        {{ user }}
      </button>
    }
    @if (problem()) {
      <p class="notice" data-tone="bad" role="alert">{{ problem() }}</p>
    }
  `,
  host: { class: 'row', role: 'group', 'aria-label': 'Signed in as' },
  changeDetection: ChangeDetectionStrategy.OnPush,
})
export class UserSwitch {
  private readonly http = inject(HttpClient);
  private readonly polling = inject(ApiPolling);

  protected readonly users = USERS;
  protected readonly problem = signal('');
  protected readonly session = injectPoll<Session>(() => '/api/orders/session', {
    interval: Infinity,
  });

  protected signIn(user: User): void {
    this.problem.set('');
    this.http.put('/api/orders/session', { user }).subscribe({
      // The URLs are the same for each user. Every poll forgets what it has, in every tab.
      next: () => this.polling.reset(),
      error: (error: unknown) => this.problem.set(`Not signed in. ${explain(error)}`),
    });
  }
}
