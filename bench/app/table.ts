import { ChangeDetectionStrategy, Component, input, signal } from '@angular/core';
import { Contender, contenders } from './contenders';
import { createApp } from './create-app';
import { FakeClock } from './fake-clock';

const INTERVAL = 5000;
const ROWS = 1000;

export interface TablePlan {
  /** What the second reply differs in. */
  readonly change: 'nothing' | 'a row on top' | 'one date';
  /** Whether each reply's dates are made into Dates. */
  readonly dates?: boolean;
}

interface Entry {
  readonly id: number;
  readonly tags: readonly string[];
  readonly due: string | Date;
}

let draws = 0;

/** Angular draws it again only when it is given another object. */
@Component({
  selector: 'bench-row',
  changeDetection: ChangeDetectionStrategy.OnPush,
  template: '{{ draw() }}',
})
class RowView {
  readonly entry = input.required<Entry>();

  protected draw(): string {
    draws++;
    return `${this.entry().id}: ${this.entry().due}`;
  }
}

@Component({
  selector: 'bench-table',
  imports: [RowView],
  template: `
    @for (entry of entries(); track entry.id) {
      <bench-row [entry]="entry" />
    }
  `,
})
class TableView {
  readonly entries = signal<readonly Entry[]>([]);
}

/** Polls a table twice, and tells how many rows each reply had drawn. */
export async function drawTable(contender: Contender, plan: TablePlan): Promise<number[]> {
  const app = await createApp();
  const host = document.body.appendChild(document.createElement('div'));
  const { entries } = app.bootstrap(TableView, host).instance;
  const clock = new FakeClock();
  const replies = [reply('nothing'), reply(plan.change)];

  contenders[contender](app.injector)<Entry[]>({
    key: 'table',
    interval: INTERVAL,
    source: async () => replies.shift() ?? [],
    parse: plan.dates ? (body) => body.map((it) => ({ ...it, due: new Date(it.due) })) : undefined,
    onValue: entries.set,
  });

  const counts: number[] = [];
  for (const wait of [INTERVAL / 2, INTERVAL]) {
    draws = 0;
    await clock.advance(wait);
    counts.push(draws);
  }
  if (replies.length) {
    throw new Error(`${contender} left ${replies.length} replies unread.`);
  }
  return counts;
}

function reply(change: TablePlan['change']): Entry[] {
  const entry = (id: number, day = id): Entry => ({
    id,
    tags: ['open', `batch-${id % 40}`],
    due: new Date(Date.UTC(2026, 0, day)).toISOString(),
  });
  const entries = Array.from({ length: ROWS }, (_, id) => entry(id));
  if (change === 'a row on top') {
    entries.unshift(entry(ROWS));
  } else if (change === 'one date') {
    entries[ROWS / 2] = entry(ROWS / 2, 0);
  }
  return entries;
}
