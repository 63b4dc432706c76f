import {
  ChangeDetectionStrategy,
  Component,
  ErrorHandler,
  inject,
  NgModule,
  NgZone,
  PLATFORM_ID,
  signal,
  Type,
} from '@angular/core';
import { TestBed } from '@angular/core/testing';
import { startPress } from 'ngx-cadence/testing';
import { useFakeClock } from '../../../spec-support/fake-clock';
import { trackListeners } from '../../../spec-support/listeners';
import { sendKey, sendPointer } from '../../../spec-support/press-page';
import { HAS_ZONE } from '../../../spec-support/zone';
import { ForcePressModule } from '../force-press-module';
import { ForcePress, provideForcePress } from './force-press';
import { ForcePressDirective } from './force-press-directive';
import { PressStep } from './press-step';

@Component({
  imports: [ForcePressDirective],
  changeDetection: ChangeDetectionStrategy.OnPush,
  template: `
    <button
      type="button"
      #press="forcePress"
      [forcePressDelay]="delay()"
      [forcePressInterval]="interval()"
      [forcePressAcceleration]="acceleration()"
      [forcePressDisabled]="disabled()"
      (forcePressStart)="note('start ' + $event.input)"
      (forcePress)="note($event.elapsed + 'x' + $event.factor)"
      (forcePressEnd)="note($event.reason + ' ' + $event.steps); ended = $event.reason"
    >
      {{ press.pressed() }}
    </button>
    <p [title]="ended">{{ ended }}</p>
  `,
})
class Stepper {
  delay = signal<any>(undefined);
  interval = signal<any>(undefined);
  acceleration = signal<any>(undefined);
  disabled = signal(false);
  ended = '';
  log: string[] = [];
  onNote?: (entry: string) => unknown;

  note(entry: string) {
    this.log.push(entry);
    this.onNote?.(entry);
  }
}

describe('ForcePressDirective', () => {
  const clock = useFakeClock();

  function create<T>(type: Type<T>) {
    const fixture = TestBed.createComponent(type);
    fixture.detectChanges();
    const button: HTMLElement = fixture.nativeElement.querySelector('button');
    return { fixture, button, app: fixture.componentInstance };
  }

  it('reports the start, the steps and the end of each kind of press', () => {
    const { app, button } = create(Stepper);
    const press = startPress(button);
    clock.tick(600);
    press.release();
    startPress(button, { input: 'touch' }).cancel();
    startPress(button, { key: ' ' }).cancel();
    button.click();
    expect(app.log).toEqual([
      ...['start mouse', '0x1', '500x1', '600x1', 'release 3'],
      ...['start touch', 'cancel 0'],
      ...['start keyboard', '0x1', 'blur 1'],
      ...['start virtual', '0x1', 'release 1'],
    ]);
  });

  it('shows pressed and data-pressed under OnPush, with no call to detectChanges', async () => {
    const { fixture, button } = create(Stepper);
    fixture.autoDetectChanges();
    const state = () => [button.hasAttribute('data-pressed'), button.textContent.trim()];
    const press = startPress(button, { input: 'touch' });
    await fixture.whenStable();
    expect(state()).toEqual([true, 'true']);
    press.cancel();
    await fixture.whenStable();
    expect(state()).toEqual([false, 'false']);
  });

  it('counts a changed input from the next step', () => {
    const { fixture, app, button } = create(Stepper);
    startPress(button);
    clock.tick(550);
    app.interval.set(30);
    app.acceleration.set(() => 4);
    fixture.detectChanges();
    clock.tick(110);
    expect(app.log.slice(2)).toEqual(['500x1', '600x4', '630x4', '660x4']);
  });

  it('stops on forcePressDisabled, and stays stopped when it is enabled again', async () => {
    const { fixture, app, button } = create(Stepper);
    const press = startPress(button);
    for (const disabled of [true, false]) {
      app.disabled.set(disabled);
      fixture.detectChanges();
    }
    await Promise.resolve();
    expect(app.log).toEqual(['start mouse', '0x1', 'disabled 1']);
    clock.tick(1000);
    press.release();
    expect(app.log.length).toBe(3);
  });

  it("starts nothing while disabled, and leaves the host's clicks and menu alone", () => {
    const { fixture, app, button } = create(Stepper);
    const click = jasmine.createSpy();
    button.addEventListener('click', click);
    app.disabled.set(true);
    fixture.detectChanges();
    const press = startPress(button, { input: 'touch' });
    clock.tick(1000);
    expect(sendPointer(button, 'contextmenu', { pointerType: 'touch' })).toBeTrue();
    app.disabled.set(false);
    fixture.detectChanges();
    press.release();
    expect([app.log, click.calls.count()]).toEqual([[], 1]);
  });

  for (const [input, last, steps] of [
    ['mouse', 'start mouse', 0],
    ['mouse', '0x1', 1],
    ['keyboard', '500x1', 2],
    ['virtual', 'start virtual', 0],
    ['virtual', '0x1', 1],
  ] as const) {
    it(`ends once, and leaves nothing, when a handler destroys it at "${last}" (${input})`, () => {
      const warn = spyOn(console, 'warn');
      const { fixture, app, button } = create(Stepper);
      const listeners = trackListeners(window, document);
      app.onNote = (entry) => entry === last && fixture.destroy();
      startPress(button, { input });
      clock.tick(2000);
      expect(app.log.slice(-2)).toEqual([last, `disabled ${steps}`]);
      expect([clock.timers(), listeners()]).toEqual([0, []]);
      expect([button.hasAttribute('data-pressed'), button.style.cssText]).toEqual([false, '']);
      expect(warn).not.toHaveBeenCalled();
    });
  }

  it('takes its listeners off the host when it is destroyed', () => {
    const spies = (['addEventListener', 'removeEventListener'] as const).map((name) =>
      spyOn(HTMLButtonElement.prototype, name).and.callThrough(),
    );
    create(Stepper).fixture.destroy();
    const [added, removed] = spies.map((spy) => spy.calls.allArgs().map(([type]) => type));
    expect(added).toContain('pointerdown');
    expect(removed).toEqual(jasmine.arrayWithExactContents(added));
  });

  it('reports a failing function, ends that hold, and works for the next', () => {
    const handleError = spyOn(TestBed.inject(ErrorHandler), 'handleError');
    const { fixture, app, button } = create(Stepper);
    app.interval.set(() => -1);
    fixture.detectChanges();
    const press = startPress(button);
    clock.tick(1000);
    press.release();
    button.click();
    expect(app.log.slice(2, 6)).toEqual(['500x1', 'error 2', 'start virtual', '0x1']);
    expect(handleError).toHaveBeenCalledOnceWith(jasmine.any(RangeError));
  });

  for (const [name, value, message] of [
    ['delay', '-5', /^forcePressDelay .* -5\.$/],
    ['delay', '', /^forcePressDelay .* ""\.$/],
    ['interval', '1s', /^forcePressInterval .* "1s"\.$/],
    ['acceleration', 'fast', /^forcePressAcceleration .* "fast"\.$/],
  ] as const) {
    it(`throws ${message}`, () => {
      const fixture = TestBed.createComponent(Stepper);
      fixture.componentInstance[name].set(value);
      expect(() => fixture.changeDetectorRef.detectChanges()).toThrowError(RangeError, message);
    });
  }

  it("takes a numeric attribute over its component's defaults, over the module's", () => {
    @Component({
      standalone: false,
      providers: [provideForcePress({ acceleration: () => 7 })],
      template: `<button type="button" forcePressDelay="300" (forcePress)="steps.push($event)">
        +
      </button>`,
    })
    class Legacy {
      steps: PressStep[] = [];
      service = inject(ForcePress);
    }
    @NgModule({
      declarations: [Legacy],
      imports: [ForcePressModule.forRoot({ delay: 200, interval: 50 })],
    })
    class LegacyModule {}

    TestBed.configureTestingModule({ imports: [LegacyModule] });
    const { app, button } = create(Legacy);
    const byService: PressStep[] = [];
    const subscription = app.service.steps(button).subscribe((step) => byService.push(step));
    startPress(button);
    clock.tick(350);
    subscription.unsubscribe();
    const show = (steps: PressStep[]) => steps.map((s) => `${s.elapsed}x${s.factor}`).join(' ');
    expect(show(app.steps)).toBe('0x7 300x7 350x7');
    expect(show(byService)).toBe('0x7 200x7 250x7 300x7 350x7');
  });

  it('costs no document listener and no template check for 1,000 idle buttons', () => {
    @Component({
      imports: [ForcePressDirective],
      template: `{{ checked() }}
        @for (row of rows; track $index) {
          <button type="button" (forcePress)="(0)">+</button>
        }`,
    })
    class Many {
      rows = Array(1000);
      checks = 0;
      checked = () => void this.checks++;
    }
    const listeners = trackListeners(window, document, document.body);
    const { fixture, app, button } = create(Many);
    fixture.autoDetectChanges();
    clock.tick(100);
    app.checks = 0;
    for (const each of fixture.nativeElement.querySelectorAll('button')) {
      ['pointerover', 'pointermove', 'pointerleave'].forEach((type) => sendPointer(each, type));
      sendKey(each, 'keydown', 'Tab');
    }
    clock.tick(100);
    expect([listeners(), app.checks]).toEqual([[], 0]);

    button.click();
    clock.tick(100);
    expect(app.checks).toBeGreaterThan(0);
  });

  it('leaves its host untouched on the server', () => {
    TestBed.configureTestingModule({ providers: [{ provide: PLATFORM_ID, useValue: 'server' }] });
    const { app, button } = create(Stepper);
    button.click();
    expect([app.log, button.hasAttribute('style')]).toEqual([[], false]);
  });

  if (HAS_ZONE) {
    it('emits inside the zone, and waits outside it', () => {
      const { fixture, app, button } = create(Stepper);
      const inside: boolean[] = [];
      app.onNote = () => inside.push(NgZone.isInAngularZone());
      app.interval.set(() => (inside.push(NgZone.isInAngularZone()), 100));
      fixture.detectChanges();
      const press = startPress(button);
      clock.tick(500);
      press.release();
      expect(inside).toEqual([true, true, true, false, true]);
    });
  }
});
