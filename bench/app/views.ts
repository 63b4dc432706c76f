import { JsonPipe } from '@angular/common';
import { Component, inject, InjectionToken, Injector, Signal, signal, Type } from '@angular/core';
import { ForcePressDirective, injectPoll } from 'ngx-cadence';
import { Contender, contenders } from './contenders';
import { createApp } from './create-app';

const INTERVAL = 200;

const VALUE = new InjectionToken<Signal<unknown>>('VALUE');

/** The views are not `OnPush`, so that they count every check that the app could make of them. */
abstract class Counted {
  checks = 0;

  protected count(): string {
    this.checks++;
    return '';
  }
}

@Component({
  selector: 'bench-value',
  imports: [JsonPipe],
  template: '{{ count() }}<output>{{ value() | json }}</output>',
})
class ValueView extends Counted {
  protected readonly value = inject(VALUE);
}

@Component({
  selector: 'bench-buttons',
  imports: [ForcePressDirective],
  template: `
    {{ count() }}
    @for (id of ids; track id) {
      <button type="button" (forcePress)="steps = steps + 1">+</button>
    }
  `,
})
class ButtonsView extends Counted {
  protected readonly ids = Array.from({ length: 1000 }, (_, id) => id);
  protected steps = 0;
}

/** A component on the page. */
export interface View {
  /** How often its template has been checked, once any check that is scheduled has run. */
  checks(): Promise<number>;
}

/** Shows a polled URL through a signal. */
export function createValueView(way: Contender | 'injectPoll', url: string): Promise<View> {
  return show(ValueView, () => {
    if (way === 'injectPoll') {
      return injectPoll(() => url, { interval: INTERVAL }).value;
    }
    const value = signal<unknown>(undefined);
    const start = contenders[way](inject(Injector));
    start({ key: url, source: url, interval: INTERVAL, onValue: value.set });
    return value;
  });
}

export function createButtonsView(): Promise<View> {
  return show(ButtonsView);
}

async function show(view: Type<Counted>, useFactory?: () => Signal<unknown>): Promise<View> {
  const app = await createApp(useFactory ? { provide: VALUE, useFactory } : []);
  const { instance } = app.bootstrap(view, document.body.appendChild(document.createElement('p')));
  return {
    async checks(): Promise<number> {
      await app.whenStable();
      return instance.checks;
    },
  };
}
