import { HttpClient } from '@angular/common/http';
import { inject, Injectable } from '@angular/core';
import type { LogLine } from 'demo-api/log/model';
import type { Observable } from 'rxjs';

/** An ordinary service, which knows nothing of polling. */
@Injectable({ providedIn: 'root' })
export class LogApi {
  private readonly http = inject(HttpClient);

  linesAfter(after = 0): Observable<LogLine[]> {
    return this.http.get<LogLine[]>('/api/log', { params: { after } });
  }

  write(text: string): Observable<LogLine> {
    return this.http.post<LogLine>('/api/log', { text });
  }
}
