import { Component, NgZone, PLATFORM_ID, signal, viewChild } from '@angular/core';
import { TestBed } from '@angular/core/testing';
import { startPress, StartPressOptions } from 'ngx-cadence/testing';
import { useFakeClock } from '../../../spec-support/fake-clock';
import { trackListeners } from '../../../spec-support/listeners';
import { moveFinger, sendKey, sendPointer } from '../../../spec-support/press-page';
import { HAS_ZONE } from '../../../spec-support/zone';
import { ForcePressModule } from '../force-press-module';
import { LongPressDirective } from './long-press-directive';

@Component({
  imports: [ForcePressModule],
  template: `
    <button
      type="button"
      [longPressDuration]="duration()"
      [longPressOn]="on()"
      [longPressDisabled]="disabled()"
      [forcePressDisabled]="!repeats()"
      (longPress)="note('long ' + $event.elapsed)"
      (shortPress)="note('short')"
      (longPressCancel)="note('cancel')"
      (forcePress)="note('step')"
      (click)="note('click')"
    >
      <i>Delete</i>{{ checked() }}
    </button>
    @if (showsProgress()) {
      <output>{{ press().progress() }}</output>
    }
  `,
})
class Deleter {
  press = viewChild.required(LongPressDirective);
  duration = signal<any>(undefined);
  on = signal<any>(undefined);
  disabled = signal(false);
  repeats = signal(false);
  showsProgress = signal(false);
  log: string[] = [];
  checks = 0;
  checked = () => void this.checks++;
  onNote?: () => unknown;

  note(entry: string) {
    this.log.push(entry);
    this.onNote?.();
  }
}

const PRESSES: StartPressOptions[] = [
  { input: 'mouse' },
  { input: 'touch' },
  { input: 'pen' },
  { key: ' ' },
  { key: 'Enter' },
];

describe('LongPressDirective', () => {
  const clock = useFakeClock();

  function create(inputs: Record<string, unknown> = {}) {
    const fixture = TestBed.createComponent(Deleter);
    const app = fixture.componentInstance;
    const set = (values: Record<string, unknown>) => {
      Object.entries(values).forEach(([name, value]) => (app as any)[name].set(value));
      fixture.changeDetectorRef.detectChanges();
    };
    set(inputs);
    const button: HTMLElement = fixture.nativeElement.querySelector('button');
    const css = () => button.style.getPropertyValue('--long-press-progress');
    const hold = (ms: number, how?: StartPressOptions) => {
      const press = startPress(button, how);
      clock.tick(ms);
      return press;
    };
    return { fixture, app, log: app.log, button, set, css, hold };
  }

  for (const how of PRESSES) {
    describe(`by ${JSON.stringify(how)}`, () => {
      it('emits longPress once, as the time is up, and no click', () => {
        const { log, hold } = create();
        const press = hold(499, how);
        expect(log).toEqual([]);
        clock.tick(2000);
        expect(log).toEqual(['long 500']);
        press.release();
        clock.tick(1);
        expect([log, clock.timers()]).toEqual([['long 500'], 0]);
      });

      it('emits shortPress and one click for an early release', () => {
        const { log, hold } = create();
        hold(499, how).release();
        clock.tick(1000);
        expect(log).toEqual(['short', 'click']);
      });

      it("waits for the release with longPressOn='release'", () => {
        const { log, hold } = create({ on: 'release', duration: '800' });
        const press = hold(900, how);
        expect(log).toEqual([]);
        press.release();
        hold(799, how).release();
        hold(900, how).cancel();
        expect(log).toEqual(['long 900', 'short', 'click', 'cancel']);
      });

      it('emits no cancel after longPress', () => {
        const { log, hold } = create();
        hold(500, how).cancel();
        expect(log).toEqual(['long 500']);
      });

      it('cancels on Escape, with no click', () => {
        const { log, hold, button } = create({ on: 'release' });
        const press = hold(600, how);
        sendKey(button, 'keydown', 'Escape');
        press.release();
        expect(log).toEqual(['cancel']);
      });

      it('shares a host with forcePress', () => {
        const { log, hold } = create({ repeats: true, duration: 550 });
        hold(100, how).release();
        expect(log.splice(0).sort()).toEqual(['click', 'short', 'step']);
        hold(560, how).release();
        expect(log.slice(-2)).toEqual(['step', 'long 550']);
        expect(log).not.toContain('click');
      });
    });
  }

  it('takes a virtual click as a short press, even with no duration', () => {
    const { log, button } = create({ duration: 0 });
    button.click();
    clock.tick(1000);
    expect(log).toEqual(['short', 'click']);
  });

  it('cancels when the mouse leaves the host, but not its icon', () => {
    const { log, hold, button } = create();
    const press = hold(100);
    sendPointer(button.firstElementChild!, 'pointerleave', { bubbles: false });
    expect(log).toEqual([]);
    sendPointer(button, 'pointerleave', { bubbles: false });
    clock.tick(1000);
    press.release();
    expect(log).toEqual(['cancel']);
  });

  it('cancels when a finger moves more than 10 px', () => {
    const { log, hold, button } = create();
    hold(100, { input: 'touch' });
    moveFinger(button, 9);
    expect(log).toEqual([]);
    moveFinger(button, 11);
    expect(log).toEqual(['cancel']);
  });

  it('cancels on longPressDisabled, and then leaves clicks alone', () => {
    const { log, hold, set } = create();
    const press = hold(499);
    set({ disabled: true });
    clock.tick(100);
    press.release();
    hold(1000).release();
    expect(log).toEqual(['cancel', 'click']);
  });

  it('moves progress from 0 to 1 and back, with no template check on the way', () => {
    const { fixture, app, hold, css } = create({ duration: 640, on: 'release' });
    fixture.autoDetectChanges();
    clock.tick(100);
    app.checks = 0;
    const state = () => [app.press().progress(), css()];
    expect(state()).toEqual([0, '0']);
    const press = hold(320);
    expect(state()).toEqual([0.5, '0.5']);
    clock.tick(1000);
    expect([state(), app.checks]).toEqual([[1, '1'], 0]);
    press.release();
    expect(state()).toEqual([0, '0']);
  });

  it('updates a template that reads progress', async () => {
    const { fixture, hold } = create({ duration: 640, showsProgress: true });
    fixture.autoDetectChanges();
    hold(320);
    await fixture.whenStable();
    expect(fixture.nativeElement.querySelector('output').textContent).toBe('0.5');
  });

  it('cancels, and leaves no timer, listener or style, when it is destroyed during a press', () => {
    const { fixture, log, hold, button } = create();
    const listeners = trackListeners(window, document, button);
    hold(100);
    fixture.destroy();
    clock.tick(1);
    expect([clock.timers(), listeners(), button.style.cssText, log]).toEqual([
      0,
      [],
      '',
      ['cancel'],
    ]);
  });

  it('may be destroyed by its own longPress', () => {
    const { fixture, app, hold, button } = create();
    app.onNote = () => fixture.destroy();
    hold(600).release();
    expect([app.log, clock.timers(), button.style.cssText]).toEqual([['long 500'], 0, '']);
  });

  it('rejects a bad duration', () => {
    expect(() => create({ duration: NaN })).toThrowError(RangeError, /^longPressDuration .* NaN/);
  });

  it('rejects a bad longPressOn', () => {
    expect(() => create({ on: 'up' })).toThrowError(RangeError, /^longPressOn .* "up"/);
  });

  it('leaves its host untouched on the server', () => {
    TestBed.configureTestingModule({ providers: [{ provide: PLATFORM_ID, useValue: 'server' }] });
    expect(create().button.hasAttribute('style')).toBeFalse();
  });

  if (HAS_ZONE) {
    it('enters the zone only to emit', () => {
      const { app, hold } = create();
      const seen: unknown[] = [];
      clock.tick(100);
      app.onNote = () => seen.push(NgZone.isInAngularZone());
      TestBed.inject(NgZone).onUnstable.subscribe(() => seen.push('entered'));
      hold(499);
      expect(seen).toEqual([]);
      clock.tick(1);
      expect(seen.slice(0, 2)).toEqual(['entered', true]);
    });
  }
});
