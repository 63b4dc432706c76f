import { DecimalPipe } from '@angular/common';
import {
  ChangeDetectionStrategy,
  Component,
  DestroyRef,
  inject,
  input,
  signal,
} from '@angular/core';
import { takeUntilDestroyed } from '@angular/core/rxjs-interop';
import type { Convention, JobOrder, JobStatus } from 'demo-api/jobs/model';
import { ApiError, ApiPolling } from 'ngx-cadence';
import { explain } from '../ui/explain';

interface JobView extends Omit<JobStatus, 'status'> {
  readonly status: JobStatus['status'] | 'ready' | 'out of time';
}

const READY: JobView = { status: 'ready', progress: 0, primes: 0 };

@Component({
  selector: 'demo-job-card',
  imports: [DecimalPipe],
  templateUrl: './job-card.html',
  styleUrl: './job-card.css',
  host: {
    class: 'card',
    role: 'group',
    '[attr.aria-label]': 'name()',
    '[attr.data-tone]': 'tones[job().status]',
  },
  changeDetection: ChangeDetectionStrategy.OnPush,
})
export class JobCard {
  readonly name = input.required<string>();
  readonly order = input.required<JobOrder>();
  readonly deadline = input.required<number>();
  readonly convention = input.required<Convention>();

  private readonly polling = inject(ApiPolling);
  private readonly destroyRef = inject(DestroyRef);

  protected readonly job = signal(READY);
  protected readonly tones: Partial<Record<JobView['status'], string>> = {
    running: 'accent',
    succeeded: 'good',
    failed: 'bad',
    'out of time': 'warn',
  };

  protected start(): void {
    if (this.job().status === 'running') {
      return;
    }
    this.job.set({ ...READY, status: 'running' });
    const convention = this.convention();

    this.polling
      .operation<JobStatus>(
        { method: 'POST', url: `/api/jobs/${convention}`, body: this.order() },
        {
          interval: 250,
          deadline: this.deadline(),
          // A Location ends when it stops answering 202. An Operation-Location says so in its body.
          until: convention === 'location' ? undefined : ({ status }) => status !== 'running',
        },
      )
      .pipe(takeUntilDestroyed(this.destroyRef))
      .subscribe({
        next: (status) => this.job.set(status),
        error: (error: unknown) => {
          const { kind, response } = ApiError.from(error);
          // By Location, a failed job's last status is the body of a 422.
          const last: Partial<JobStatus> = response?.status === 422 ? response.error : {};
          const status = kind === 'deadline' ? 'out of time' : 'failed';
          this.job.update((job) => ({ ...job, ...last, status, error: explain(error) }));
        },
      });
  }
}
