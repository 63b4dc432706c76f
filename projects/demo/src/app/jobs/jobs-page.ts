import { ChangeDetectionStrategy, Component, signal } from '@angular/core';
import type { Convention } from 'demo-api/jobs/model';
import { SourceView } from '../ui/source-view';
import { JobCard } from './job-card';
import template from './job-card.html?raw' with { loader: 'text' };
import card from './job-card.ts?raw' with { loader: 'text' };

@Component({
  selector: 'demo-jobs-page',
  imports: [JobCard, SourceView],
  template: `
    <header>
      <h1>Long-running jobs</h1>
      <p class="lead">
        The server counts prime numbers, which takes a while. It accepts each job with a 202, and
        the page follows it to its end, or gives up at a deadline.
      </p>
    </header>
    <fieldset class="choices">
      <legend class="eyebrow">The header that names the status URL</legend>
      <label
        ><input
          type="radio"
          name="convention"
          checked
          (change)="convention.set('location')"
        />Location</label
      >
      <label
        ><input
          type="radio"
          name="convention"
          (change)="convention.set('operation-location')"
        />Operation-Location</label
      >
    </fieldset>
    <div class="columns">
      <demo-job-card
        name="A job that succeeds"
        [order]="{ below: 1e8 }"
        [deadline]="60000"
        [convention]="convention()"
        >Count the primes under 100 million.</demo-job-card
      >
      <demo-job-card
        name="A job that fails"
        [order]="{ below: 1e8, quota: 3e6 }"
        [deadline]="60000"
        [convention]="convention()"
        >The same count, on a quota that is too small.</demo-job-card
      >
      <demo-job-card
        name="A job that is too slow"
        [order]="{ below: 5e8 }"
        [deadline]="5000"
        [convention]="convention()"
        >Five times the work, with a deadline of 5&nbsp;s.</demo-job-card
      >
    </div>
    <demo-source [files]="files" />
  `,
  styles: `
    .columns {
      --column: 15rem;
    }
  `,
  host: { class: 'page' },
  changeDetection: ChangeDetectionStrategy.OnPush,
})
export class JobsPage {
  protected readonly convention = signal<Convention>('location');
  protected readonly files = { 'job-card.ts': card, 'job-card.html': template };
}
