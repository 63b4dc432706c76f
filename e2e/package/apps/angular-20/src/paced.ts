import { Component, type Resource, signal } from '@angular/core';
import { injectPoll, toResource } from 'ngx-cadence';

type Orders = { status: string }[];

/** A poll whose options are signals, read as a `Resource`. */
@Component({
  selector: 'app-paced',
  template: `
    <button type="button" (click)="interval.set(100)">Follow</button>
    <button type="button" (click)="paused.set(!paused())">Pause</button>
    <p id="paced">{{ poll.status() }}</p>
    <p id="resource">
      {{ orders.status() }}: {{ orders.hasValue() ? orders.value()[0].status : 'nothing' }}
    </p>
  `,
})
export class Paced {
  readonly interval = signal(Infinity);
  readonly paused = signal(false);
  readonly poll = injectPoll<Orders>(() => '/api/paced', {
    interval: this.interval,
    paused: this.paused,
  });
  readonly orders: Resource<Orders | undefined> = toResource(this.poll);
}
