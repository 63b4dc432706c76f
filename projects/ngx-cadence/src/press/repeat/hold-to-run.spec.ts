import { Component, ErrorHandler, NgZone, signal } from '@angular/core';
import { TestBed } from '@angular/core/testing';
import { provideRouter, Router, RouterOutlet } from '@angular/router';
import { ForcePress, ForcePressModule, provideForcePress } from 'ngx-cadence';
import { startPress } from 'ngx-cadence/testing';
import { useFakeClock } from '../../../spec-support/fake-clock';
import { trackListeners } from '../../../spec-support/listeners';
import { moveFinger, times, usePressPage } from '../../../spec-support/press-page';

let log: string[];

@Component({
  imports: [ForcePressModule],
  template: `
    <p>{{ moving() }}</p>
    <details open>
      <summary>Pad</summary>
      @for (name of names(); track name) {
        <button
          type="button"
          forcePressDelay="Infinity"
          [forcePressTouch]="touch()"
          (forcePressStart)="note(name + ' start', true)"
          (forcePressEnd)="note(name + ' ' + $event.reason + ' ' + $event.steps, false)"
        >
          {{ name }}
        </button>
      }
    </details>
  `,
})
class Pad {
  names = signal(['up', 'left']);
  touch = signal<any>('capture');
  moving = signal(false);
  onNote?: () => void;

  note(entry: string, moving: boolean) {
    log.push(entry);
    this.moving.set(moving);
    this.onNote?.();
  }
}

describe('a button that runs something while it is held', () => {
  const clock = useFakeClock();
  const page = usePressPage();
  beforeEach(() => {
    log = [];
  });

  function create(touch = 'capture') {
    const fixture = TestBed.createComponent(Pad);
    fixture.componentInstance.touch.set(touch);
    fixture.changeDetectorRef.detectChanges();
    const [up, left]: HTMLElement[] = fixture.nativeElement.querySelectorAll('button');
    return { fixture, app: fixture.componentInstance, up, left };
  }

  describe('has one end', () => {
    for (const input of ['mouse', 'touch', 'pen', 'keyboard'] as const) {
      it(`when its template removes it during a hold by ${input}`, () => {
        const { fixture, app, up } = create();
        const press = startPress(up, { input });
        app.names.set([]);
        fixture.detectChanges();
        expect(log).toEqual(['up start', 'up disabled 1']);
        expect(fixture.nativeElement.querySelector('p').textContent).toBe('false');
        press.release();
        expect(log).toHaveSize(2);
      });
    }

    it('when the route changes', async () => {
      @Component({ imports: [RouterOutlet], template: '<router-outlet />' })
      class Shell {}
      const routes = [
        { path: 'pad', component: Pad },
        { path: 'away', children: [] },
      ];
      TestBed.configureTestingModule({ providers: [provideRouter(routes)] });
      const fixture = TestBed.createComponent(Shell);
      const go = (url: string) =>
        TestBed.inject(Router).navigateByUrl(url, { skipLocationChange: true });
      await go('pad');
      fixture.detectChanges();
      startPress(fixture.nativeElement.querySelector('button'));
      await go('away');
      expect(log).toEqual(['up start', 'up disabled 1']);
    });

    const HIDINGS: Record<string, (panel: HTMLDetailsElement) => unknown> = {
      'visibility: hidden': (panel) => (panel.style.visibility = 'hidden'),
      'visibility: collapse': (panel) => (panel.style.visibility = 'collapse'),
      'display: none': (panel) => (panel.style.display = 'none'),
      'content-visibility: hidden': (panel) => (panel.style.contentVisibility = 'hidden'),
      'a style sheet': () => page.render('<style>details { visibility: hidden }</style>'),
      'a <details> that closes': (panel) => (panel.open = false),
      'being detached': (panel) => panel.remove(),
    };
    for (const [how, hide] of Object.entries(HIDINGS)) {
      it(`within 250 ms, with no repeats, when its panel goes by ${how}`, () => {
        const { up } = create();
        const listeners = trackListeners(window, document);
        startPress(up);
        clock.tick(1001);
        hide(up.closest('details')!);
        clock.tick(250);
        expect([log, listeners(), clock.timers()]).toEqual([['up start', 'up disabled 1'], [], 0]);
      });
    }

    it('when a listener above it detaches it as the press begins', () => {
      const { up } = create();
      up.parentElement!.addEventListener('pointerdown', () => up.remove(), true);
      startPress(up);
      expect(log).toEqual(['up start', 'up disabled 0']);
    });

    it('when it is hidden in a browser that has no checkVisibility', () => {
      const { up } = create();
      Object.assign(up, { checkVisibility: undefined });
      startPress(up);
      up.hidden = true;
      clock.tick(250);
      expect(log).toEqual(['up start', 'up disabled 1']);
    });

    it('as a stream too, and on a host that has no box of its own', () => {
      const host = page.render('<x-button style="display: contents"><button>+</button></x-button>');
      const subscription = TestBed.inject(ForcePress)
        .holds(host, { delay: Infinity })
        .subscribe((hold) => hold.subscribe({ complete: () => log.push('end') }));
      startPress(host.firstElementChild!);
      clock.tick(1000);
      expect(log).toEqual([]);
      host.hidden = true;
      host.style.display = '';
      clock.tick(250);
      expect(log).toEqual(['end']);
      subscription.unsubscribe();
    });

    it('at its release, and no sooner, when it only fades', () => {
      const { up } = create();
      const press = startPress(up);
      up.style.opacity = '0';
      clock.tick(1000);
      press.release();
      expect(log).toEqual(['up start', 'up release 1']);
    });

    it("when its start handler fails, and the app's ErrorHandler throws again", () => {
      const rethrow = (error: unknown) => {
        throw error;
      };
      TestBed.configureTestingModule({
        providers: [{ provide: ErrorHandler, useValue: { handleError: rethrow } }],
      });
      const { app, up } = create();
      app.onNote = () => {
        app.onNote = undefined;
        throw new Error('boom');
      };
      startPress(up).release();
      expect(log).toEqual(['up start', 'up release 1']);
      expect(() => clock.tick(1)).toThrowError('boom');
    });
  });

  it('needs only one of its outputs', () => {
    @Component({
      imports: [ForcePressModule],
      template: `
        <button type="button" (forcePressStart)="log.push('start')">+</button>
        <button type="button" (forcePressEnd)="log.push('end')">+</button>
      `,
    })
    class Alone {
      log = log;
    }
    const fixture = TestBed.createComponent(Alone);
    fixture.detectChanges();
    for (const button of fixture.nativeElement.children) {
      startPress(button).release();
    }
    expect(log).toEqual(['start', 'end']);
  });

  describe("with touch: 'capture'", () => {
    const allowsScroll = (host: HTMLElement) => [
      host.style.touchAction !== 'none',
      host.dispatchEvent(new Event('touchmove', { cancelable: true })),
    ];

    for (const input of ['touch', 'pen'] as const) {
      it(`steps at once for a ${input}, and once for a tap`, () => {
        const button = page.render();
        const steps = page.recordSteps(button, { touch: 'capture' });
        const tap = startPress(button, { input });
        expect(times(steps)).toEqual([0]);
        tap.release();
        startPress(button, { input });
        clock.tick(600);
        expect(times(steps)).toEqual([0, 0, 500, 600]);
      });
    }

    it('goes on wherever the finger moves', () => {
      const { up } = create();
      const press = startPress(up, { input: 'touch' });
      moveFinger(up, 24);
      clock.tick(1000);
      press.release();
      expect(log).toEqual(['up start', 'up release 1']);
    });

    it('gives each host its own finger', () => {
      const { up, left } = create();
      const thumb = startPress(up, { input: 'touch' });
      startPress(left, { input: 'touch' }).release();
      moveFinger(up, 24);
      const other = startPress(left, { input: 'touch' });
      thumb.release();
      clock.tick(1000);
      other.release();
      expect(log).toEqual([
        ...['up start', 'left start', 'left release 1'],
        ...['left start', 'up release 1', 'left release 1'],
      ]);
    });

    it('stops scrolling only while it is set', () => {
      const { fixture, app, up } = create();
      expect(allowsScroll(up)).toEqual([false, false]);
      app.touch.set(undefined);
      fixture.detectChanges();
      expect(allowsScroll(up)).toEqual([true, true]);
    });

    it('stops scrolling for as long as one subscriber of the host asks for it', () => {
      const button = page.render();
      page.recordSteps(button);
      const capturing = TestBed.inject(ForcePress).steps(button, { touch: 'capture' }).subscribe();
      expect(allowsScroll(button)).toEqual([false, false]);
      capturing.unsubscribe();
      expect(allowsScroll(button)).toEqual([true, true]);
    });

    it('comes from provideForcePress, also for the stepper, unless the host says otherwise', () => {
      @Component({
        imports: [ForcePressModule],
        providers: [provideForcePress({ touch: 'capture' })],
        template: `
          <button type="button" [forcePressIncrement]="field">+</button>
          <button type="button" [forcePressIncrement]="field" forcePressTouch="auto">+</button>
          <button type="button" forcePressDisabled (forcePress)="(0)">+</button>
          <input #field type="number" value="0" />
        `,
      })
      class Stepper {}
      const fixture = TestBed.createComponent(Stepper);
      fixture.detectChanges();
      const [inherits, own, disabled, field] = fixture.nativeElement.children;
      startPress(inherits, { input: 'touch' }).cancel();
      startPress(own, { input: 'touch' }).cancel();
      expect(field.value).toBe('1');
      const scrolls = [inherits, own, disabled].map((host) => allowsScroll(host)[0]);
      expect(scrolls).toEqual([false, true, true]);
    });

    it('causes no change detection as a finger moves', () => {
      const zone = TestBed.inject(NgZone);
      const { up } = zone.run(() => create());
      const entered = jasmine.createSpy();
      const subscription = zone.onUnstable.subscribe(entered);
      const isAllowed = up.dispatchEvent(new Event('touchmove', { cancelable: true }));
      subscription.unsubscribe();
      expect(isAllowed).toBeFalse();
      expect(entered).not.toHaveBeenCalled();
    });

    it('names a bad value', () => {
      const expected = 'must be "auto" or "capture", but is "none".';
      expect(() => create('none')).toThrowError(RangeError, `forcePressTouch ${expected}`);
      const options: any = { touch: 'none' };
      expect(() => provideForcePress(options)).toThrowError(RangeError, `touch ${expected}`);
      expect(() => page.recordSteps(page.render(), options)).toThrowError(`touch ${expected}`);
    });
  });
});
