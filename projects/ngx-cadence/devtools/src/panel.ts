import {
  afterNextRender,
  ChangeDetectionStrategy,
  Component,
  computed,
  ElementRef,
  input,
  linkedSignal,
  model,
  output,
  signal,
  viewChild,
} from '@angular/core';
import type { PollInfo } from 'ngx-cadence';
import { Clock } from './clock';
import { PollDetails } from './poll-details';
import { PollRow } from './poll-row';
import { count, matches } from './words';

/** The most rows that are in the page at once. */
const PAGE = 50;

/** The list of polls, its filter, and the details of one. */
@Component({
  selector: 'cadence-panel',
  imports: [PollDetails, PollRow],
  templateUrl: './panel.html',
  providers: [Clock],
  host: { '(keydown.escape)': 'onEscape($event)' },
  changeDetection: ChangeDetectionStrategy.OnPush,
})
export class Panel {
  readonly polls = input.required<readonly PollInfo[]>();
  readonly filter = model.required<string>();
  readonly closed = output();

  protected readonly found = computed(() => this.polls().filter(matches(this.filter())));
  protected readonly total = computed(() => count(this.polls().length, 'poll'));
  protected readonly failing = computed(() => this.polls().filter((it) => it.state.error).length);

  protected readonly pages = computed(() => Math.max(1, Math.ceil(this.found().length / PAGE)));
  readonly #wantedPage = linkedSignal({ source: this.filter, computation: () => 0 });
  protected readonly page = computed(() => Math.min(this.#wantedPage(), this.pages() - 1));
  protected readonly rows = computed(() =>
    this.found().slice(this.page() * PAGE, (this.page() + 1) * PAGE),
  );

  protected readonly chosenId = signal<number | undefined>(undefined);
  /** A chosen poll that ends has no successor, or a click on Reset could hit another. */
  protected readonly selected = computed(() => {
    const chosen = this.chosenId();
    return chosen === undefined ? this.rows().at(0) : this.polls().find(({ id }) => id === chosen);
  });

  private readonly heading = viewChild.required<ElementRef<HTMLElement>>('heading');
  private readonly list = viewChild.required<ElementRef<HTMLElement>>('list');

  constructor() {
    // Not the filter, which would raise a phone's keyboard over the panel.
    afterNextRender(() => this.heading().nativeElement.focus());
  }

  protected turnPage(by: number): void {
    this.#wantedPage.set((this.page() + by + this.pages()) % this.pages());
    this.list().nativeElement.scrollTop = 0;
  }

  protected refreshFound(): void {
    this.found().forEach((poll) => void poll.refresh());
  }

  protected resetFound(): void {
    this.found().forEach((poll) => poll.reset());
  }

  protected onEscape(event: Event): void {
    // The app may have a dialog open that Escape would close too.
    event.stopPropagation();
    event.preventDefault();
    this.closed.emit();
  }
}
