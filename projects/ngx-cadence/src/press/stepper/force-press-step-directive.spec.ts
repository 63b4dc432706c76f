import { Component, ElementRef, ErrorHandler, PLATFORM_ID, signal } from '@angular/core';
import { TestBed } from '@angular/core/testing';
import fc from 'fast-check';
import { ForcePressOptions } from 'ngx-cadence';
import { startPress } from 'ngx-cadence/testing';
import { useFakeClock } from '../../../spec-support/fake-clock';
import { trackListeners } from '../../../spec-support/listeners';
import { sendKey, sendPointer, usePressPage } from '../../../spec-support/press-page';
import { ForcePressStepDirective } from './force-press-step-directive';

@Component({
  imports: [ForcePressStepDirective],
  template: `
    <button
      type="button"
      [forcePressIncrement]="field()"
      [forcePressDecrement]="both()"
      [forcePressAcceleration]="acceleration()"
      [forcePressDisabled]="disabled()"
    >
      +
    </button>
    <button
      type="button"
      [forcePressDecrement]="field()"
      forcePressDelay="50"
      forcePressInterval="10"
    >
      −
    </button>
    {{ check() }}
  `,
})
class Stepper {
  field = signal<any>(undefined);
  both = signal<any>(undefined);
  acceleration = signal<ForcePressOptions['acceleration']>(undefined);
  disabled = signal(false);
  checks = 0;
  check = () => void this.checks++;
}

describe('ForcePressStepDirective', () => {
  const clock = useFakeClock();
  const page = usePressPage();
  let errors: string[];

  beforeEach(() => {
    errors = [];
    const handler = { handleError: (error: unknown) => errors.push(String(error)) };
    TestBed.configureTestingModule({ providers: [{ provide: ErrorHandler, useValue: handler }] });
  });

  function mount(target: unknown) {
    const fixture = TestBed.createComponent(Stepper);
    fixture.componentInstance.field.set(target);
    fixture.detectChanges();
    const [up, down]: HTMLElement[] = fixture.nativeElement.querySelectorAll('button');
    return { fixture, app: fixture.componentInstance, up, down };
  }

  function create(attributes = 'type="number" value="0"') {
    const field = page.render(`<input ${attributes}>`) as HTMLInputElement;
    const events: string[] = [];
    for (const type of ['input', 'change']) {
      field.parentNode!.addEventListener(type, () => events.push(`${type} ${field.value}`));
    }
    return { ...mount(field), field, events };
  }

  function hold(button: HTMLElement, ms: number) {
    const press = startPress(button);
    clock.tick(ms);
    press.release();
  }

  for (const input of ['mouse', 'touch', 'pen', 'keyboard', 'virtual'] as const) {
    it(`takes one step for a short press by ${input}`, () => {
      const { up, down, events } = create();
      startPress(up, { input }).release();
      startPress(down, { input }).release();
      expect(events).toEqual(['input 1', 'change 1', 'input 0', 'change 0']);
    });
  }

  it('fires input for each step and change for each hold, with no float error', () => {
    const { up, events } = create('type="number" value="0" step="0.1"');
    hold(up, 600);
    expect(events).toEqual(['input 0.1', 'input 0.2', 'input 0.3', 'change 0.3']);
  });

  it('ends the hold at the limit, and sends nothing from there', () => {
    const { up, events } = create('type="number" value="0" max="2"');
    const press = startPress(up);
    expect(up.hasAttribute('data-pressed')).toBeTrue();
    clock.tick(500);
    expect([up.hasAttribute('data-pressed'), clock.timers()]).toEqual([false, 0]);
    press.release();
    hold(up, 1000);
    expect(events).toEqual(['input 1', 'input 2', 'change 2']);
  });

  it("takes forcePress's inputs", () => {
    const { fixture, app, up, down, field } = create('type="number" value="0" max="25"');
    hold(down, 70);
    expect(field.value).toBe('-4');
    app.acceleration.set(() => 10);
    fixture.detectChanges();
    hold(up, 500);
    expect(field.value).toBe('16');
    hold(up, 0);
    expect(field.value).toBe('25');
  });

  it('adds up factors below 1, so that the value stays on its grid', () => {
    const { fixture, app, up, events } = create();
    app.acceleration.set(() => 0.5);
    fixture.detectChanges();
    hold(up, 700);
    expect(events).toEqual(['input 1', 'input 2', 'change 2']);
  });

  it('goes on from a value and a limit that the app changes during the hold', () => {
    const { up, field } = create();
    const press = startPress(up);
    Object.assign(field, { value: '40', max: '42' });
    clock.tick(2000);
    press.release();
    expect(field.value).toBe('42');
  });

  const ENDINGS: Record<string, (view: ReturnType<typeof create>) => void> = {
    Escape: ({ up }) => sendKey(up, 'keydown', 'Escape'),
    forcePressDisabled: ({ app, fixture }) => (app.disabled.set(true), fixture.detectChanges()),
    'the field turning read-only': ({ field }) => (field.readOnly = true),
    'its destruction': ({ fixture }) => fixture.destroy(),
  };
  for (const [name, end] of Object.entries(ENDINGS)) {
    it(`commits what it has stepped, and leaves nothing, when ${name} ends the hold`, () => {
      const view = create();
      const listeners = trackListeners(window, document);
      startPress(view.up);
      end(view);
      clock.tick(1000);
      expect(view.events).toEqual(['input 1', 'change 1']);
      expect([listeners(), clock.timers()]).toEqual([[], 0]);
    });
  }

  for (const html of [
    '<input type="number" value="3" disabled>',
    '<input type="number" value="3" readonly>',
    '<fieldset disabled><input id="host" type="number" value="3"></fieldset>',
  ]) {
    it(`leaves ${html} alone`, () => {
      const field = page.render(html) as HTMLInputElement;
      hold(mount(field).up, 1000);
      expect(field.value).toBe('3');
    });
  }

  it('leaves text that is half typed alone', () => {
    const { up, field, events } = create('type="number"');
    spyOnProperty(field, 'validity').and.returnValue({ badInput: true } as ValidityState);
    hold(up, 1000);
    expect(events).toEqual([]);
  });

  for (const [attributes, above, below] of [
    ['type="number"', '1', '-1'],
    ['type="number" min="5"', '5', '5'],
    ['type="number" max="-5"', '-5', '-5'],
    ['type="number" step="any" value="0.25"', '1.25', '-0.75'],
    ['type="number" step="0" value="3"', '4', '2'],
    ['type="number" step="1e-7" value="0.000002"', '0.0000021', '0.0000019'],
    ['type="number" min="9" max="1" value="5"', '5', '5'],
    ['type="number" min="3.25" max="4.25" value="0"', '3.25', '0'],
    ['type="range"', '51', '49'],
    ['type="range" min="0" max="1" step="0.1" value="0.2"', '0.3', '0.1'],
    ['type="range" min="0" max="1" step="any" value="0.2"', '0.21', '0.19'],
    ['type="range" min="0.1" max="0.4" step="any" value="0.2"', '0.203', '0.197'],
    ['type="range" max="5000" step="any" value="20"', '21', '19'],
    ['type="number" step="0x10" value="0"', '1', '-1'],
    ['type="date" value="2024-03-01" min="2024-02-30"', '2024-03-02', '2024-02-29'],
    ['type="time" value="10:00" min="25:00"', '10:01', '09:59'],
    ['type="time" value="00:00" min="09:00" max="06:00" step="420"', '00:01', '23:56'],
    ['type="date" value="2024-02-29"', '2024-03-01', '2024-02-28'],
    ['type="date" value="2024-03-31" step="7"', '2024-04-07', '2024-03-24'],
    ['type="date" value="0001-01-01"', '0001-01-02', '0001-01-01'],
    ['type="date" min="2040-05-05"', '2040-05-05', '2040-05-05'],
    ['type="month" value="1969-12"', '1970-01', '1969-11'],
    ['type="time" value="09:59"', '10:00', '09:58'],
    ['type="time" value="23:59"', '23:59', '23:58'],
    ['type="time" value="10:00" step="15"', '10:00:15', '09:59:45'],
    ['type="time" value="10:00" step="0.1"', '10:00:00.100', '09:59:59.900'],
    ['type="time" value="00:00" min="22:00" max="06:00"', '00:01', '23:59'],
  ]) {
    it(`takes <input ${attributes}> up to ${above} and down to ${below}`, () => {
      const { up, down, field } = create(attributes);
      const start = field.value;
      up.click();
      expect(field.value).toBe(above);
      field.value = start;
      down.click();
      expect(field.value).toBe(below);
    });
  }

  for (const [type, present] of [
    ['date', '2031-07-09'],
    ['month', '2031-07'],
    ['time', '23:45'],
  ]) {
    it(`starts an empty ${type} at the local present`, () => {
      clock.jump(new Date(2031, 6, 9, 23, 45, 30).getTime() - Date.now());
      const { up, field } = create(`type="${type}"`);
      up.click();
      expect(field.value).toBe(present);
    });
  }

  const DAY = 86_400_000;
  const SCALES: Record<string, { text: (n: number) => string; unit: number }> = {
    // Chromium's stepUp() can skip a `min` that is a fraction, so the table above has those.
    number: { text: String, unit: 1 },
    range: { text: String, unit: 1 },
    date: { text: (n) => new Date((19_780 + n) * DAY).toISOString().slice(0, 10), unit: 1 },
    time: { text: (n) => new Date((600 + n) * 60_000).toISOString().slice(11, 16), unit: 60 },
  };
  for (const [type, { text, unit }] of Object.entries(SCALES)) {
    it(`takes any ${type}, also off the grid or outside the limits, where stepUp() does`, () => {
      const { up, down, field } = create(`type="${type}"`);
      const place = fc.integer({ min: -30, max: 30 });
      const sizes = [fc.nat(20), fc.integer({ min: 1, max: 7 })] as const;
      const property = fc.property(
        place,
        place,
        ...sizes,
        fc.boolean(),
        (at, min, span, step, rises) => {
          Object.assign(field, { min: text(min), max: text(min + span), step: step * unit });
          field.value = text(at);
          const twin = field.cloneNode() as HTMLInputElement;
          twin[rises ? 'stepUp' : 'stepDown']();
          // From off the grid, Chromium's stepDown() can go up. HTML and its own arrows then stay.
          const backwards = rises !== twin.valueAsNumber > field.valueAsNumber;
          const expected = (backwards ? field : twin).value;
          (rises ? up : down).click();
          return field.value === expected;
        },
      );
      expect(() => fc.assert(property, { seed: 12, numRuns: 200 })).not.toThrow();
    });
  }

  const minutes = (n: number) => new Date(n * 60_000).toISOString().slice(11, 16);
  const WRITTEN_STEPS = ['any', '1.5', '0.3', '7', '420', '5400', '100000', '0', '-2', '1e1', ''];
  const ODD_STEPS = ['+2', ' 2', '2 ', '2.', '2px', '0x10', '0b11', '.5', 'Infinity'];
  const VALUES: Record<string, fc.Arbitrary<string>> = {
    number: fc.integer({ min: -200, max: 200 }).map((n) => String(n / 10)),
    range: fc.integer({ min: -200, max: 200 }).map((n) => String(n / 10)),
    date: fc.nat(40).map(SCALES['date'].text),
    time: fc.oneof(fc.nat(1439), fc.constantFrom(0, 1, 1438, 1439)).map(minutes),
  };
  for (const [type, value] of Object.entries(VALUES)) {
    it(`lands only on values that a ${type} field calls valid, however its limits are written`, () => {
      const { fixture, app, up, down, field } = create(`type="${type}"`);
      const limit = fc.oneof({ weight: 5, arbitrary: value }, fc.constantFrom('', '+5', '24:00'));
      const step = fc.constantFrom(...WRITTEN_STEPS, ...ODD_STEPS);
      const attributes = fc.record({ min: limit, max: limit, step, value: limit });
      const factor = fc.constantFrom(1, 1, 3, 50);
      const property = fc.property(
        attributes,
        value,
        factor,
        fc.boolean(),
        (all, at, by, rises) => {
          Object.entries(all).forEach(([name, text]) => field.setAttribute(name, text));
          app.acceleration.set(() => by);
          fixture.detectChanges();
          field.value = at;
          const before = field.value;
          // A range would move an invalid value to a valid one without telling.
          const set = Object.getOwnPropertyDescriptor(HTMLInputElement.prototype, 'value')!.set!;
          let written = before;
          Object.defineProperty(field, 'value', {
            configurable: true,
            get: () => before,
            set: (text) => set.call(field, (written = text)),
          });
          (rises ? up : down).click();
          Reflect.deleteProperty(field, 'value');
          const wasKept = type !== 'range' || Number(written) === field.valueAsNumber;
          return written === before || (field.validity.valid && wasKept);
        },
      );
      expect(() => fc.assert(property, { seed: 20, numRuns: 600 })).not.toThrow();
    });
  }

  for (const step of ODD_STEPS) {
    it(`reads step="${step}" as the browser does`, () => {
      const { up, field } = create(`type="number" value="0" step="${step}"`);
      const twin = field.cloneNode() as HTMLInputElement;
      twin.stepUp();
      up.click();
      expect(field.valueAsNumber).toBe(twin.valueAsNumber);
    });
  }

  it('visits each valid time of a range across midnight, both ways', () => {
    const { up, down, field, events } = create(
      'type="time" min="21:00" max="03:00" step="6000" value="21:00"',
    );
    hold(up, 5000);
    hold(down, 5000);
    const visited = events.filter((event) => event.startsWith('input')).map((e) => e.slice(6));
    expect(visited).toEqual(['22:40', '01:00', '02:40', '01:00', '22:40', '21:00']);
    expect(field.validity.valid).toBeTrue();
  });

  it('takes an ElementRef, also one that comes after the first check', () => {
    const field = page.render('<input type="number" value="1">') as HTMLInputElement;
    const { fixture, app, up } = mount(undefined);
    app.field.set(new ElementRef(field));
    fixture.detectChanges();
    up.click();
    expect([field.value, errors]).toEqual(['2', []]);
  });

  const EXPECTED = 'must be an <input> of type number, range, date, month or time, but is';
  for (const [name, make] of Object.entries<() => unknown>({
    '<input type="text">': () => page.render('<input type="text">'),
    '<input type="week">': () => page.render('<input type="week">'),
    '<input>': () => page.render('<input>'),
    '<select>': () => page.render('<select></select>'),
    'an instance of Map': () => new Map(),
    '"seats"': () => 'seats',
    null: () => null,
  })) {
    it(`names ${name} in its error, before any press`, () => {
      const message = new RegExp(`^forcePress(In|De)crement ${EXPECTED} ${name}\\.$`);
      expect(() => mount(make())).toThrowError(RangeError, message);
    });
  }

  it('reports a press with no field, or with two', () => {
    const { fixture, app, up } = mount(undefined);
    hold(up, 1000);
    app.field.set(page.render('<input type="number">'));
    app.both.set(app.field());
    fixture.detectChanges();
    hold(up, 1000);
    expect(errors).toEqual([
      `RangeError: forcePressIncrement or forcePressDecrement ${EXPECTED} undefined.`,
      'RangeError: A host takes forcePressIncrement or forcePressDecrement, but has both.',
    ]);
    expect([up.hasAttribute('data-pressed'), clock.timers()]).toEqual([false, 0]);
  });

  it('causes no change detection while idle, nor for a field that nothing listens to', () => {
    const { fixture, app, up, field } = create();
    fixture.autoDetectChanges();
    clock.tick(100);
    app.checks = 0;
    sendPointer(up, 'pointermove');
    sendKey(up, 'keydown', 'a');
    hold(up, 1000);
    clock.tick(60_000);
    expect([field.value, app.checks]).toEqual(['7', 0]);
  });

  it('leaves its host untouched on the server', () => {
    TestBed.configureTestingModule({ providers: [{ provide: PLATFORM_ID, useValue: 'server' }] });
    const { up, events } = create();
    up.click();
    expect([events, up.style.length]).toEqual([[], 0]);
  });
});
