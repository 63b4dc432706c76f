import { ChangeDetectionStrategy, Component, signal } from '@angular/core';
import { injectPoll } from 'ngx-cadence';

interface Reply<T> {
  data: T;
  errors?: { message: string }[];
}

const QUERY = `query Server($withTemperature: Boolean!) {
  uptime
  temperature @include(if: $withTemperature)
}`;

/** GraphQL reports a failure in the body of a 200, so only `parse` can see it. */
function dataOf<T>(body: unknown): T {
  const { data, errors } = body as Reply<T>;
  if (errors?.length) {
    throw new Error(errors.map(({ message }) => message).join(' '));
  }
  return data;
}

@Component({
  selector: 'demo-graphql',
  template: `
    <label class="check">
      <input #box type="checkbox" (change)="withTemperature.set(box.checked)" />
      Ask for a field that fails
    </label>
    <dl class="facts">
      <div>
        <dt>Server uptime in s</dt>
        <dd>{{ server.value()?.uptime ?? '…' }}</dd>
      </div>
      <div>
        <dt>Failures in a row</dt>
        <dd>{{ server.failures() }}</dd>
      </div>
    </dl>
    @if (server.error(); as error) {
      <p class="notice" data-tone="bad" role="alert">
        {{ error.kind === 'validation' ? error.cause : error.message }}
      </p>
    }
  `,
  changeDetection: ChangeDetectionStrategy.OnPush,
})
export class Graphql {
  protected readonly withTemperature = signal(false);

  protected readonly server = injectPoll(
    () => ({
      url: '/api/recipes/graphql',
      method: 'POST',
      body: { query: QUERY, variables: { withTemperature: this.withTemperature() } },
    }),
    { interval: 1000, parse: dataOf<{ uptime: number }> },
  );
}
