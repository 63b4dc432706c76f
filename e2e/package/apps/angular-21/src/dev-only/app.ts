import { Component, inject, ViewContainerRef } from '@angular/core';

declare const ngDevMode: unknown;

@Component({ selector: 'app-root', template: '<h1>Orders</h1>' })
export class App {
  constructor() {
    if (ngDevMode) {
      const place = inject(ViewContainerRef);
      void import('ngx-cadence/devtools').then(({ CadenceDevtools }) =>
        place.createComponent(CadenceDevtools),
      );
    }
  }
}
