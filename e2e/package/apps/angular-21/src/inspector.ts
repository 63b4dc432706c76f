import { Component, DOCUMENT, inject, isDevMode } from '@angular/core';
import { CadenceDevtools } from 'ngx-cadence/devtools';

@Component({
  selector: 'app-inspector',
  imports: [CadenceDevtools],
  template: `
    @defer (when wanted) {
      <cadence-devtools enabled />
    }
  `,
})
export class Inspector {
  readonly wanted = isDevMode() || inject(DOCUMENT).location.hash === '#inspect';
}
