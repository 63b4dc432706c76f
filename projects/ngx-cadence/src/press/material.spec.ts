import { Component, signal } from '@angular/core';
import { TestBed } from '@angular/core/testing';
import { MatButtonModule } from '@angular/material/button';
import { MATERIAL_ANIMATIONS } from '@angular/material/core';
import { startPress } from 'ngx-cadence/testing';
import { useFakeClock } from '../../spec-support/fake-clock';
import { ForcePressModule } from './force-press-module';

const BINDINGS = `
  [disabled]="disabled()" [disabledInteractive]="interactive()" (click)="log.push('click')"
  (forcePress)="log.push('step')" longPressDuration="550" (longPress)="log.push('long')"
  (shortPress)="log.push('short')" (longPressCancel)="log.push('cancel')"`;

@Component({
  imports: [MatButtonModule, ForcePressModule],
  template: `
    <button type="button" id="filled" matButton="filled" ${BINDINGS}><i>+</i></button>
    <button type="button" id="icon" matIconButton ${BINDINGS}><i>+</i></button>
    <button type="button" id="fab" matFab ${BINDINGS}><i>+</i></button>
    <a id="link" matButton tabindex="0" ${BINDINGS}><i>+</i></a>
  `,
})
class Buttons {
  disabled = signal(false);
  interactive = signal(false);
  log: string[] = [];
}

describe("both directives on Angular Material's buttons", () => {
  const clock = useFakeClock();

  function create(id: string) {
    TestBed.configureTestingModule({
      providers: [{ provide: MATERIAL_ANIMATIONS, useValue: { animationsDisabled: true } }],
    });
    const fixture = TestBed.createComponent(Buttons);
    fixture.detectChanges();
    const button: HTMLElement = fixture.nativeElement.querySelector(`#${id}`);
    return { fixture, button, app: fixture.componentInstance };
  }

  for (const id of ['filled', 'icon', 'fab', 'link']) {
    for (const input of ['mouse', 'touch', 'keyboard'] as const) {
      it(`work on the ${id} button by ${input}`, () => {
        const { app, button } = create(id);
        const target = input === 'keyboard' ? button : button.querySelector('i')!;
        startPress(target, { input }).release();
        const clicks = id === 'link' && input === 'keyboard' ? [] : ['click'];
        expect(app.log.splice(0).sort()).toEqual([...clicks, 'short', 'step']);

        const press = startPress(target, { input });
        clock.tick(600);
        press.release();
        expect(app.log.slice(-3)).toEqual(['step', 'long', 'step']);
      });
    }

    for (const interactive of [false, true]) {
      it(`stop on the disabled ${id} button, with disabledInteractive ${interactive}`, () => {
        const { fixture, app, button } = create(id);
        const press = startPress(button);
        app.interactive.set(interactive);
        app.disabled.set(true);
        fixture.detectChanges();
        clock.tick(1000);
        press.release();
        startPress(button, { key: 'Enter' }).release();
        button.click();
        expect(app.log.filter((entry) => entry !== 'click')).toEqual(['step', 'cancel']);
      });
    }
  }
});
