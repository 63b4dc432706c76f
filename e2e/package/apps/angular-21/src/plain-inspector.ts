import { Component } from '@angular/core';
import { CadenceDevtools } from 'ngx-cadence/devtools';

/** The inspector with no input. It is deferred too, or it would bring its code into the bundle. */
@Component({
  selector: 'app-plain-inspector',
  imports: [CadenceDevtools],
  template: `
    @defer (when wanted) {
      <cadence-devtools />
    }
  `,
})
export class PlainInspector {
  readonly wanted = location.hash === '#plain';
}
