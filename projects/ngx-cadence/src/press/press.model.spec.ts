import {
  Component,
  ComponentRef,
  createComponent,
  DestroyRef,
  Directive,
  ElementRef,
  EnvironmentInjector,
  inject,
  signal,
  Type,
} from '@angular/core';
import { TestBed } from '@angular/core/testing';
import fc from 'fast-check';
import { ForcePress, ForcePressModule } from 'ngx-cadence';
import {
  PressHandle,
  resetPage,
  setPageHidden,
  startPress,
  StartPressOptions,
} from 'ngx-cadence/testing';
import { useFakeClock } from '../../spec-support/fake-clock';
import { trackListeners } from '../../spec-support/listeners';
import { moveFinger, sendKey, sendPointer } from '../../spec-support/press-page';

/**
 * What a host has told its app. A hold is `(`, a dot for each step, and `)`. A long press is `L`
 * and then `E` at its end, a short press is `S`, and a cancelled press is `C`.
 */
@Directive()
abstract class Panel {
  readonly disabled = signal(false);
  holds = '';
  outcomes = '';
  stepsAtEnds: number[] = [];
  onOutput?: () => void;

  note(list: 'holds' | 'outcomes', mark: string) {
    this[list] += mark;
    this.onOutput?.();
  }
}

const HOLD_OUTPUTS = `[forcePressDisabled]="disabled()" (forcePressStart)="note('holds', '(')"
  (forcePress)="note('holds', '.')"
  (forcePressEnd)="stepsAtEnds.push($event.steps); note('holds', ')')"`;
const LONG_OUTPUTS = `[longPressDisabled]="disabled()" (longPress)="note('outcomes', 'L')"
  (longPressEnd)="note('outcomes', 'E')" (shortPress)="note('outcomes', 'S')"
  (longPressCancel)="note('outcomes', 'C')"`;

@Component({
  selector: 'spec-jog',
  imports: [ForcePressModule],
  template: `<button
    type="button"
    forcePressTouch="capture"
    forcePressDelay="Infinity"
    ${HOLD_OUTPUTS}
  >
    +
  </button>`,
})
class Jog extends Panel {}

@Component({
  selector: 'spec-both',
  imports: [ForcePressModule],
  template: `<button type="button" ${HOLD_OUTPUTS} ${LONG_OUTPUTS}>+</button>`,
})
class Both extends Panel {}

@Component({
  selector: 'spec-confirm',
  imports: [ForcePressModule],
  template: `<button type="button" longPressOn="release" ${LONG_OUTPUTS}>+</button>`,
})
class Confirm extends Panel {}

/** The first `input` of a hold counts as its start, and `change` as its end. */
@Component({
  selector: 'spec-stepper',
  imports: [ForcePressModule],
  template: `
    <button type="button" [forcePressIncrement]="field" [forcePressDisabled]="disabled()">+</button>
    <input #field type="number" (input)="step()" />
  `,
})
class Stepper extends Panel {
  constructor() {
    super();
    // A listener in the template would be gone if the first step destroyed the field with its button.
    inject(ElementRef).nativeElement.addEventListener('change', () => this.note('holds', ')'));
  }

  step() {
    this.note('holds', this.holds.endsWith('.') ? '.' : '(.');
  }
}

@Component({ selector: 'spec-stream', template: '' })
class Stream extends Panel {
  constructor() {
    super();
    const button = inject(ElementRef).nativeElement.appendChild(document.createElement('button'));
    const subscription = inject(ForcePress)
      .holds(button, { interval: 1000 })
      .subscribe((hold) => {
        this.note('holds', '(');
        hold.subscribe({
          next: () => this.note('holds', '.'),
          complete: () => this.note('holds', ')'),
        });
      });
    inject(DestroyRef).onDestroy(() => subscription.unsubscribe());
  }
}

const PANELS: Record<string, Type<Panel>> = {
  'a jog button': Jog,
  'a host with both directives': Both,
  'a long press on release': Confirm,
  'a stepper': Stepper,
  'the service': Stream,
};

/** There are two fingers, and one of everything else. */
const INPUTS: StartPressOptions[] = [
  { input: 'mouse' },
  { input: 'touch' },
  { input: 'touch' },
  { input: 'pen' },
  { key: ' ' },
  { key: 'Enter' },
  { input: 'virtual' },
];

/** The ways in which an app puts a host out of use. */
const OUT_OF_USE: Record<string, (button: HTMLButtonElement, panel: HTMLElement) => void> = {
  disabled: (button) => (button.disabled = true),
  ariaDisabled: (button) => (button.ariaDisabled = 'true'),
  display: (_, panel) => (panel.style.display = 'none'),
  visibility: (_, panel) => (panel.style.visibility = 'hidden'),
  detach: (_, panel) => panel.remove(),
};

type Action = [name: string, ...args: any[]];

/** fast-check shrinks on a throw, and Jasmine's `expect` does not throw. */
function assertThat(holds: boolean, message: string) {
  if (!holds) {
    throw new Error(message);
  }
}

/** One panel on the page, and what the test knows about it. */
class Host {
  readonly app: Panel;
  readonly panel: HTMLElement;
  readonly button: HTMLButtonElement;
  /** The time since which the host cannot be held, if it cannot. */
  outOfUseSince?: number;
  destroyed = false;

  constructor(
    private readonly ref: ComponentRef<Panel>,
    private readonly stage: HTMLElement,
  ) {
    this.app = ref.instance;
    this.panel = stage.appendChild(ref.location.nativeElement);
    ref.changeDetectorRef.detectChanges();
    this.button = this.panel.querySelector('button')!;
  }

  get isRunning() {
    return /[(.]$/.test(this.app.holds) || this.app.outcomes.endsWith('L');
  }

  setDisabledInput(disabled: boolean) {
    this.app.disabled.set(disabled);
    if (!this.destroyed) {
      this.ref.changeDetectorRef.detectChanges();
    }
  }

  restore() {
    if (!this.destroyed) {
      Object.assign(this.button, { disabled: false, ariaDisabled: null });
      this.panel.style.cssText = '';
      this.stage.append(this.panel);
      this.setDisabledInput(false);
      this.outOfUseSince = undefined;
    }
  }

  destroy() {
    if (!this.destroyed) {
      this.destroyed = true;
      this.outOfUseSince ??= Date.now();
      this.ref.destroy();
    }
  }

  assertPaired() {
    const { holds, outcomes, stepsAtEnds } = this.app;
    const name = this.panel.localName;
    assertThat(/^(\(\.*\))*$/.test(holds), `${name} has unpaired holds: ${holds}`);
    assertThat(/^(LE|S|C)*$/.test(outcomes), `${name} has unpaired long presses: ${outcomes}`);
    assertThat(!this.button.hasAttribute('data-pressed'), `${name} still looks pressed`);
    if (stepsAtEnds.length) {
      const counted = stepsAtEnds.map((steps) => `(${'.'.repeat(steps)})`).join('');
      assertThat(counted === holds, `${name} counted ${counted} for ${holds}`);
    }
  }
}

describe('any sequence of presses, and of changes that an app makes', () => {
  const clock = useFakeClock();

  const hostIndex = fc.nat(1);
  const inputIndex = fc.nat(INPUTS.length - 1);
  const key = fc.constantFrom('Escape', 'Tab', 'Meta', 'Shift', 'Enter', ' ', 'a');
  const byApp = fc.oneof(
    fc.tuple(fc.constant('putOutOfUse'), hostIndex, fc.constantFrom(...Object.keys(OUT_OF_USE))),
    fc.tuple(fc.constantFrom('destroy', 'destroy', 'restore', 'move'), hostIndex),
    fc.tuple(fc.constantFrom('disableInput', 'click', 'focus', 'shift'), hostIndex),
  );
  const action = fc.oneof(
    { weight: 5, arbitrary: fc.tuple(fc.constant('down'), hostIndex, inputIndex) },
    { weight: 3, arbitrary: fc.tuple(fc.constantFrom('release', 'release', 'cancel'), fc.nat(3)) },
    { weight: 4, arbitrary: fc.tuple(fc.constant('wait'), fc.constantFrom(0, 40, 250, 500, 700)) },
    { weight: 2, arbitrary: byApp },
    { weight: 2, arbitrary: fc.tuple(fc.constant('inHandler'), fc.nat(2), byApp) },
    fc.tuple(fc.constantFrom('key', 'repeat'), hostIndex, key),
    fc.tuple(fc.constantFrom('blur', 'hidePage', 'menu', 'leave', 'slide'), hostIndex),
  );

  /** Plays the actions on two hosts, and throws if a promise of the manual is broken. */
  function play(types: Type<Panel>[], actions: Action[], listeners: () => string[]) {
    const stage = document.body.appendChild(document.createElement('div'));
    const environmentInjector = TestBed.inject(EnvironmentInjector);
    const hosts = types.map(
      (type) => new Host(createComponent(type, { environmentInjector }), stage),
    );
    const down: { input: number; press: PressHandle }[] = [];
    const takeDown = (index: number) => down.splice(index % down.length, 1).at(0)?.press;

    const acts: Record<string, (...args: any[]) => unknown> = {
      down: (host, input) => {
        // A key moves the focus first, and a handler of that may put the host out of use.
        if (INPUTS[input].key) {
          hosts[host].button.focus();
        }
        // An input that is down already goes down again only after a release that was lost.
        const lost = down.findIndex((each) => each.input === input);
        if (hosts[host].outOfUseSince === undefined && (lost < 0 || input === 0)) {
          down.push({ input, press: startPress(hosts[host].button, INPUTS[input]) });
        }
      },
      release: (index) => takeDown(index)?.release(),
      cancel: (index) => takeDown(index)?.cancel(),
      wait: (ms) => clock.tick(ms),
      key: (host, name) =>
        ['keydown', 'keyup'].forEach((type) => sendKey(hosts[host].button, type, name)),
      repeat: (host, name) => sendKey(hosts[host].button, 'keydown', name, { repeat: true }),
      blur: () => window.dispatchEvent(new FocusEvent('blur')),
      hidePage: () => {
        setPageHidden(true);
        resetPage();
      },
      menu: (host) => sendPointer(hosts[host].button, 'contextmenu'),
      leave: (host) => sendPointer(hosts[host].button, 'pointerleave'),
      slide: (host) => moveFinger(hosts[host].button, 30),
      putOutOfUse: (host, how) => {
        hosts[host].outOfUseSince ??= Date.now();
        OUT_OF_USE[how](hosts[host].button, hosts[host].panel);
      },
      disableInput: (host) => {
        // The service has no such input.
        if (!(hosts[host].app instanceof Stream)) {
          hosts[host].outOfUseSince ??= Date.now();
          hosts[host].setDisabledInput(true);
        }
      },
      restore: (host) => hosts[host].restore(),
      destroy: (host) => hosts[host].destroy(),
      move: (host) => hosts[host].panel.isConnected && stage.append(hosts[host].panel),
      shift: (host) => (hosts[host].button.style.translate = '20px'),
      click: (host) => hosts[host].button.click(),
      focus: (host) => hosts[host].button.focus(),
      inHandler: (outputsToSkip, later) =>
        setHandler(() => {
          if (outputsToSkip-- === 0) {
            perform(later);
          }
        }),
    };
    const perform = ([name, ...args]: Action) => acts[name](...args);
    const setHandler = (handler?: () => void) =>
      hosts.forEach(({ app }) => (app.onOutput = handler));

    try {
      for (const each of actions) {
        perform(each);
        const endsAll = each[0] === 'blur' || each[0] === 'hidePage';
        for (const host of hosts) {
          const isOverdue =
            endsAll || host.destroyed || Date.now() - (host.outOfUseSince ?? NaN) >= 250;
          assertThat(!(isOverdue && host.isRunning), `${host.panel.localName} runs on`);
        }
      }
      down.splice(0).forEach(({ press }) => press.release());
      setHandler();
      // A host that is out of the page hears of no release. Angular's own timers run out too.
      clock.tick(250);

      hosts.forEach((host) => host.assertPaired());
      assertThat(clock.timers() === 0, `${clock.timers()} timers are left`);
      assertThat(!listeners().length, `listeners are left: ${listeners()}`);

      for (const host of hosts.filter(({ destroyed }) => !destroyed)) {
        host.restore();
        Object.assign(host.app, { holds: '', outcomes: '' });
        startPress(host.button).release();
        const next = host.app.holds + host.app.outcomes;
        assertThat(['(.)', '(.)S', 'S'].includes(next), `the next press gave "${next}"`);
      }
    } finally {
      setHandler();
      hosts.forEach((host) => host.destroy());
      stage.remove();
    }
  }

  for (const [name, type] of Object.entries(PANELS)) {
    it(`pairs each start of ${name} with one end, in time, and leaves nothing`, async () => {
      const listeners = trackListeners(window, document);
      const problems = [spyOn(console, 'warn'), spyOn(console, 'error')];
      // Angular takes 100 changes with no microtask in between for an endless loop, so each run awaits.
      const property = fc.asyncProperty(
        fc.constantFrom(...Object.values(PANELS)),
        fc.array(action, { maxLength: 30, size: 'max' }),
        async (neighbour, actions) => play([type, neighbour], actions, listeners),
      );
      const result = await fc.check(property, { seed: 20_300, numRuns: 150 });
      expect(fc.defaultReportMessage(result)).withContext(String(result.errorInstance)).toBeFalsy();
      expect(problems.flatMap((spy) => spy.calls.allArgs())).toEqual([]);
    });
  }
});
