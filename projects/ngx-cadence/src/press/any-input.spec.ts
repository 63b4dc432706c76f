import { Component } from '@angular/core';
import { TestBed } from '@angular/core/testing';
import fc from 'fast-check';
import { PressHandle, startPress, StartPressOptions } from 'ngx-cadence/testing';
import { useFakeClock } from '../../spec-support/fake-clock';
import { trackListeners } from '../../spec-support/listeners';
import { sendKey, sendPointer } from '../../spec-support/press-page';
import { ForcePressModule } from './force-press-module';
import { PressEnd } from './gesture/press-info';

@Component({
  imports: [ForcePressModule],
  template: `
    <button
      type="button"
      (forcePressStart)="log = log + '('"
      (forcePress)="log = log + '.'"
      (forcePressEnd)="log = log + ')'; ends.push($event)"
      (longPress)="outcomes = outcomes + 1"
      (shortPress)="outcomes = outcomes + 1"
      (longPressCancel)="outcomes = outcomes + 1"
    >
      +
    </button>
  `,
})
class Both {
  log = '';
  ends: PressEnd[] = [];
  outcomes = 0;
}

const PRESSES: StartPressOptions[] = [
  { input: 'mouse' },
  { input: 'touch' },
  { input: 'pen' },
  { key: ' ' },
  { key: 'Enter' },
  { input: 'virtual' },
];

/** fast-check shrinks on a throw, and Jasmine's `expect` does not throw. */
function assertEqual(what: string, actual: unknown, wanted: unknown) {
  if (actual !== wanted) {
    throw new Error(`${what}: ${actual} instead of ${wanted}`);
  }
}

describe('any sequence of input that ends with everything released', () => {
  const clock = useFakeClock();

  it('leaves no timer or listener, pairs starts with ends, and leaves the button working', async () => {
    const listeners = trackListeners(window, document);
    const pressIndex = fc.nat(PRESSES.length - 1);
    const key = fc.constantFrom('Escape', 'Tab', 'Meta', 'Shift', 'Enter', ' ', 'a');
    const move = fc.oneof(
      { weight: 4, arbitrary: fc.tuple(fc.constant('down'), pressIndex) },
      { weight: 3, arbitrary: fc.tuple(fc.constantFrom('release', 'cancel'), pressIndex) },
      { weight: 3, arbitrary: fc.tuple(fc.constant('wait'), fc.nat(800)) },
      fc.tuple(fc.constantFrom('key', 'repeat'), key),
      fc.tuple(fc.constantFrom('blur', 'menu', 'leave', 'disable')),
    );

    const checkSequence = async (moves: any[][]) => {
      const fixture = TestBed.createComponent(Both);
      fixture.detectChanges();
      const app = fixture.componentInstance;
      const button: HTMLElement = fixture.nativeElement.querySelector('button');
      const down = new Map<number, PressHandle>();
      const acts: Record<string, (arg: any) => unknown> = {
        down: (at) => down.set(at, startPress(button, PRESSES[at])),
        release: (at) => down.get(at)?.release(),
        cancel: (at) => down.get(at)?.cancel(),
        wait: (ms) => clock.tick(ms),
        key: (name) => ['keydown', 'keyup'].map((type) => sendKey(button, type, name)),
        repeat: (name) => sendKey(button, 'keydown', name, { repeat: true }),
        blur: () => window.dispatchEvent(new FocusEvent('blur')),
        menu: () => sendPointer(button, 'contextmenu'),
        leave: () => sendPointer(button, 'pointerleave'),
        disable: () => (button.ariaDisabled = String(button.ariaDisabled !== 'true')),
      };
      try {
        moves.forEach(([name, arg]) => acts[name](arg));
        down.forEach((press) => press.release());
        // Angular's own timer for change detection runs out.
        clock.tick(1);

        const counted = app.ends.map((end) => `(${'.'.repeat(end.steps)})`).join('');
        assertEqual('holds, as their ends count them', counted, app.log);
        assertEqual('outcomes of longPress', app.outcomes, app.ends.length);
        assertEqual('timers', clock.timers(), 0);
        assertEqual('listeners', listeners().join(), '');
        assertEqual('data-pressed', button.hasAttribute('data-pressed'), false);

        button.ariaDisabled = null;
        app.log = '';
        startPress(button).release();
        assertEqual('the next press', app.log, '(.)');
      } finally {
        fixture.destroy();
      }
    };

    const property = fc.asyncProperty(
      fc.array(move, { maxLength: 25, size: 'max' }),
      checkSequence,
    );
    const result = await fc.check(property, { seed: 20_300, numRuns: 300 });
    expect(fc.defaultReportMessage(result)).withContext(String(result.errorInstance)).toBeFalsy();
  }, 60_000);
});
