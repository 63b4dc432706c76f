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
import { pluralize } from './format';
import { reservePageSpace } from './page-space';
import { PollDetails } from './poll-details';
import { matchesFilter } from './poll-filter';
import { PollRow } from './poll-row';

/** The most rows that are in the page at once. */
const PAGE_SIZE = 50;

/** At least half of the window is left to the app. */
const HEIGHT = 'min(50dvh, 560px)';

/** The list of polls, its filter, and the details of one. */
@Component({
  selector: 'cadence-panel',
  imports: [PollDetails, PollRow],
  templateUrl: './panel.html',
  providers: [Clock],
  host: { '[style.height]': 'height', '(keydown.escape)': 'onEscape($event)' },
  changeDetection: ChangeDetectionStrategy.OnPush,
})
export class Panel {
  readonly polls = input.required<readonly PollInfo[]>();
  readonly filter = model.required<string>();
  readonly closed = output();

  protected readonly height = HEIGHT;
  protected readonly matching = computed(() => this.polls().filter(matchesFilter(this.filter())));
  protected readonly total = computed(() => pluralize(this.polls().length, 'poll'));
  protected readonly failingCount = computed(
    () => this.polls().filter((poll) => poll.state.error).length,
  );

  protected readonly pageCount = computed(() =>
    Math.max(1, Math.ceil(this.matching().length / PAGE_SIZE)),
  );
  readonly #wantedPage = linkedSignal({ source: this.filter, computation: () => 0 });
  protected readonly page = computed(() => Math.min(this.#wantedPage(), this.pageCount() - 1));
  protected readonly rows = computed(() =>
    this.matching().slice(this.page() * PAGE_SIZE, (this.page() + 1) * PAGE_SIZE),
  );

  protected readonly chosenId = signal<number | undefined>(undefined);
  /**
   * When the chosen poll ends, no other is selected in its place. Otherwise a click on Reset could
   * hit a poll that the user did not mean.
   */
  protected readonly selected = computed(() => {
    const chosen = this.chosenId();
    return chosen === undefined ? this.rows().at(0) : this.polls().find(({ id }) => id === chosen);
  });

  private readonly heading = viewChild.required<ElementRef<HTMLElement>>('heading');
  private readonly list = viewChild.required<ElementRef<HTMLElement>>('list');

  constructor() {
    reservePageSpace(HEIGHT);
    // The heading gets the focus, since the filter would raise a phone's keyboard over the panel.
    afterNextRender(() => this.heading().nativeElement.focus({ preventScroll: true }));
  }

  protected turnPage(by: number): void {
    this.#wantedPage.set((this.page() + by + this.pageCount()) % this.pageCount());
    this.list().nativeElement.scrollTop = 0;
  }

  protected refreshMatching(): void {
    this.matching().forEach((poll) => void poll.refresh());
  }

  protected resetMatching(): void {
    this.matching().forEach((poll) => poll.reset());
  }

  protected onEscape(event: Event): void {
    // The app may have a dialog open that Escape would close too.
    event.stopPropagation();
    event.preventDefault();
    this.closed.emit();
  }
}
