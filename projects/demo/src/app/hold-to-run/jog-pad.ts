import { HttpClient } from '@angular/common/http';
import { ChangeDetectionStrategy, Component, inject, signal } from '@angular/core';
import { type Direction, DIRECTIONS, HEARTBEAT_TIMEOUT } from 'demo-api/jog/model';
import { ApiPolling, ForcePressDirective, type PressStep } from 'ngx-cadence';
import type { Observable } from 'rxjs';
import { explain } from '../ui/explain';
import { Icon } from '../ui/icon';

@Component({
  selector: 'demo-jog-pad',
  imports: [ForcePressDirective, Icon],
  templateUrl: './jog-pad.html',
  styleUrl: './jog-pad.css',
  host: { class: 'card' },
  changeDetection: ChangeDetectionStrategy.OnPush,
})
export class JogPad {
  private readonly http = inject(HttpClient);
  private readonly polling = inject(ApiPolling);
  /** The URL of each held button's move. With it the server can refuse a heartbeat that is late. */
  private readonly moves = new Map<Direction, string>();

  protected readonly directions = DIRECTIONS;
  protected readonly timeout = HEARTBEAT_TIMEOUT;
  protected readonly losesStops = signal(false);
  protected readonly failure = signal('');

  protected step(direction: Direction, { index, input }: PressStep): void {
    if (index === 0) {
      this.failure.set('');
    }
    // A screen reader's click cannot be held, so it moves the head by a fixed length.
    if (input === 'virtual') {
      this.send(this.http.post('/api/jog/nudges', { direction }));
      return;
    }
    const move = this.moves.get(direction) ?? `/api/jog/moves/${crypto.randomUUID()}`;
    this.moves.set(direction, move);
    // The stop of a quick tap may overtake its heartbeat, whose error response is then no failure.
    const isStillHeld = (): boolean => this.moves.get(direction) === move;
    this.send(this.http.put(move, { direction }), isStillHeld);
  }

  protected stop(direction: Direction): void {
    const move = this.moves.get(direction);
    this.moves.delete(direction);
    if (move && !this.losesStops()) {
      this.send(this.http.delete(move));
    }
  }

  /** No `takeUntilDestroyed` here: the stop that is sent as the page goes must reach the server. */
  private send(request: Observable<unknown>, failureMatters = (): boolean => true): void {
    request.subscribe({
      next: () => void this.polling.refresh('/api/jog'),
      error: (error: unknown) => {
        if (failureMatters()) {
          this.failure.set(explain(error));
        }
      },
    });
  }
}
