import {
  ChangeDetectionStrategy,
  Component,
  type ElementRef,
  inject,
  signal,
  viewChild,
} from '@angular/core';
import { LongPressDirective } from 'ngx-cadence';
import { Icon } from '../ui/icon';
import { Announcer } from './announcer';

const DRAFTS = ['Launch plan', 'Budget for spring', 'Interview notes', 'Packing list'];

@Component({
  selector: 'demo-hold-to-delete',
  imports: [Icon, LongPressDirective],
  templateUrl: './hold-to-delete.html',
  styleUrl: './hold-to-delete.css',
  host: { class: 'card' },
  changeDetection: ChangeDetectionStrategy.OnPush,
})
export class HoldToDelete {
  private readonly announcer = inject(Announcer);
  private readonly dialog = viewChild.required<ElementRef<HTMLDialogElement>>('dialog');
  private readonly heading = viewChild.required<ElementRef<HTMLElement>>('heading');

  protected readonly drafts = signal(DRAFTS);
  protected readonly all = DRAFTS;
  /** The draft that the dialog asks about. */
  protected readonly asked = signal('');

  protected ask(draft: string): void {
    this.asked.set(draft);
    this.dialog().nativeElement.showModal();
  }

  protected delete(draft: string): void {
    this.drafts.update((drafts) => drafts.filter((other) => other !== draft));
    this.announcer.message.set(`Deleted ${draft}.`);
    // The button that had the focus goes with its row.
    this.heading().nativeElement.focus({ preventScroll: true });
  }

  protected restore(): void {
    this.drafts.set(DRAFTS);
    this.announcer.message.set('All drafts are back.');
  }
}
