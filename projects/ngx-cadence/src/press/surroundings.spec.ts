import { Component, signal } from '@angular/core';
import { TestBed } from '@angular/core/testing';
import { startPress } from 'ngx-cadence/testing';
import { useFakeClock } from '../../spec-support/fake-clock';
import { sendKey, sendPointer, usePressPage } from '../../spec-support/press-page';
import { LongPressDirective } from './long-press/long-press-directive';

// What needs the browser's own events, as the rest of a press does, is in e2e/engines/press.

describe('a press among other things', () => {
  const clock = useFakeClock();
  const page = usePressPage();

  describe('after typing', () => {
    function create() {
      const button = page.render('<input><button id="host">+</button>');
      const field = button.previousSibling as HTMLInputElement;
      const focused: boolean[] = [];
      page.recordSteps(button, {}, () => focused.push(document.activeElement === field));
      field.focus();
      return { button, focused };
    }

    for (const input of ['mouse', 'touch', 'pen'] as const) {
      for (const ms of [0, 500]) {
        it(`by ${input}, for ${ms} ms, steps only once the field has lost the focus`, () => {
          const { button, focused } = create();
          const press = startPress(button, { input });
          clock.tick(ms);
          press.release();
          expect(new Set(focused)).toEqual(new Set([false]));
        });
      }

      it(`by ${input} leaves the focus to an app that prevents mousedown`, () => {
        const { button, focused } = create();
        button.addEventListener('mousedown', (event) => event.preventDefault());
        startPress(button, { input }).release();
        expect(focused).toEqual([true]);
      });
    }
  });

  for (const input of ['mouse', 'touch', 'keyboard', 'virtual'] as const) {
    it(`by ${input} on a marked child is the child's alone`, () => {
      const row = page.render('<div><button data-press-ignore>x</button><i>Row</i></div>');
      const steps = page.recordSteps(row);
      startPress(row.querySelector('button')!, { input }).release();
      expect(steps).toEqual([]);
      startPress(row.querySelector('i')!, { input }).release();
      expect(steps).toHaveSize(1);
    });
  }

  it("has the pointer's place at each step, and the host's centre for a key or a click", () => {
    const style = 'position: fixed; left: 20px; top: 10px; width: 60px; height: 40px';
    const button = page.render(`<button style="${style}"></button>`);
    const steps = page.recordSteps(button);
    sendPointer(button, 'pointerdown', { buttons: 1, clientX: 21, clientY: 11 });
    sendPointer(button, 'pointermove', { buttons: 1, clientX: 25, clientY: 15 });
    clock.tick(500);
    sendPointer(button, 'pointerup');
    startPress(button, { key: ' ' }).release();
    button.click();
    const places = steps.map(({ clientX, clientY }) => `${clientX},${clientY}`);
    expect(places).toEqual(['21,11', '25,15', '50,30', '50,30']);
  });

  it('keeps Escape to itself during a hold, and only then', () => {
    const button = page.render();
    page.recordSteps(button);
    let heard = 0;
    button.parentNode!.addEventListener('keydown', () => heard++);
    startPress(button);
    expect([sendKey(button, 'keydown', 'Escape'), heard]).toEqual([false, 0]);
    expect([sendKey(button, 'keydown', 'Escape'), heard]).toEqual([true, 1]);
  });

  it("lets an emergency stop hear that Escape in the window's capture phase", () => {
    const button = page.render();
    page.recordSteps(button);
    startPress(button);
    const stop = jasmine.createSpy();
    addEventListener('keydown', stop, { capture: true, once: true });
    sendKey(button, 'keydown', 'Escape');
    expect(stop).toHaveBeenCalledTimes(1);
  });

  for (const [html, drags] of [
    ['<div draggable="true">Row</div>', true],
    ['<div draggable="true"><button id="host">+</button></div>', true],
    ['<a href="#">Link</a>', false],
  ] as const) {
    it(`${drags ? 'yields to' : 'refuses'} a drag of ${html}`, () => {
      const host = page.render(html);
      const steps = page.recordSteps(host);
      startPress(host);
      const drag = new DragEvent('dragstart', { bubbles: true, cancelable: true });
      expect(host.dispatchEvent(drag)).toBe(drags);
      clock.tick(500);
      expect(steps).toHaveSize(drags ? 1 : 2);
    });
  }

  it('styles its host again after other code has wiped the styles', () => {
    const button = page.render();
    page.recordSteps(button);
    button.style.cssText = '';
    startPress(button, { input: 'touch' });
    expect(button.style.userSelect).toBe('none');
  });

  describe('that may be long', () => {
    @Component({
      imports: [LongPressDirective],
      template: `
        <div
          style="width: 100px; height: 100px"
          [longPressDisabled]="disabled()"
          (longPress)="log.push('long')"
          (shortPress)="log.push('short')"
          (longPressCancel)="log.push('cancel')"
        ></div>
      `,
    })
    class Row {
      disabled = signal(false);
      log: string[] = [];
    }

    function create() {
      const fixture = TestBed.createComponent(Row);
      fixture.detectChanges();
      const row: HTMLElement = fixture.nativeElement.firstElementChild;
      return { fixture, row, app: fixture.componentInstance };
    }

    for (const [transform, outcomes] of [
      ['translateY(11px)', ['cancel', 'cancel']],
      ['translateY(2px)', ['short', 'long']],
      ['scale(0.5)', ['short', 'long']],
    ] as const) {
      it(`ends in ${outcomes.join(' or ')} when its host takes on ${transform}`, () => {
        const { row, app } = create();
        for (const ms of [0, 500]) {
          const press = startPress(row);
          row.style.transform = transform;
          clock.tick(ms);
          press.release();
          row.style.transform = '';
        }
        expect(app.log).toEqual(outcomes);
      });
    }

    it('leaves text selectable for as long as it is disabled', () => {
      const { fixture, row, app } = create();
      const seen = [true, false].map((disabled) => {
        app.disabled.set(disabled);
        fixture.detectChanges();
        return row.style.userSelect;
      });
      expect(seen).toEqual(['', 'none']);
    });
  });
});
