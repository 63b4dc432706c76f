import { Injectable, signal } from '@angular/core';

/** The text of the page's one live region. */
@Injectable()
export class Announcer {
  readonly message = signal('');
}
