import { Component, signal } from '@angular/core';
import { TestBed } from '@angular/core/testing';
import { LongPressDirective } from 'ngx-cadence';
import { PressHandle, startPress } from 'ngx-cadence/testing';
import { useFakeClock } from '../../../spec-support/fake-clock';
import { trackListeners } from '../../../spec-support/listeners';
import { moveFinger, sendKey, sendPointer } from '../../../spec-support/press-page';

// A busy page delays only the browser's own events, so those cases are in e2e/engines/press.

@Component({
  imports: [LongPressDirective],
  template: `
    @for (name of ['', 'other ']; track name) {
      <button
        type="button"
        [longPressOn]="on()"
        (longPress)="note(name + 'long')"
        (longPressEnd)="note(name + 'end ' + $event.elapsed)"
        (shortPress)="note(name + 'short')"
        (longPressCancel)="note(name + 'cancel')"
      >
        Post
      </button>
    }
    <p>Elsewhere</p>
  `,
})
class Posts {
  on = signal<'hold' | 'release'>('hold');
  log: string[] = [];
  onNote?: () => void;

  note(entry: string) {
    this.log.push(entry);
    this.onNote?.();
  }
}

describe('a long press', () => {
  const clock = useFakeClock();
  const finger = (element: Element) => startPress(element, { input: 'touch' });

  function create(on: 'hold' | 'release' = 'hold') {
    const fixture = TestBed.createComponent(Posts);
    const app = fixture.componentInstance;
    app.on.set(on);
    fixture.detectChanges();
    const [post, other, elsewhere]: HTMLButtonElement[] = fixture.nativeElement.children;
    return { fixture, app, log: app.log, post, other, elsewhere };
  }

  type Scene = ReturnType<typeof create> & { press: PressHandle };

  const ENDINGS: Record<string, (scene: Scene) => unknown> = {
    'a release': ({ press }) => press.release(),
    'a scroll': ({ press }) => press.cancel(),
    Escape: ({ post }) => sendKey(post, 'keydown', 'Escape'),
    "the window's blur": () => window.dispatchEvent(new FocusEvent('blur')),
    'being disabled': ({ post }) => (post.disabled = true),
    'being hidden': ({ post }) => (post.style.visibility = 'hidden'),
    'being detached': ({ post }) => post.remove(),
    'being destroyed': ({ fixture }) => fixture.destroy(),
  };
  for (const [ending, end] of Object.entries(ENDINGS)) {
    it(`that has fired has one longPressEnd within 250 ms of ${ending}`, () => {
      const scene = create();
      const listeners = trackListeners(window, document);
      const press = finger(scene.post);
      clock.tick(901);
      end({ ...scene, press });
      clock.tick(250);
      expect(scene.log).toEqual(['long', jasmine.stringMatching(/^end (9\d\d)$/)]);
      expect([listeners(), clock.timers()]).toEqual([[], 0]);
      press.release();
      expect(scene.log).toHaveSize(2);
    });
  }

  it('that has fired goes on through all that would have cancelled it before', () => {
    const { log, post, elsewhere } = create();
    const press = finger(post);
    clock.tick(500);
    moveFinger(post, 14);
    sendPointer(post, 'pointerleave', { pointerId: 2, bubbles: false });
    finger(elsewhere).release();
    post.style.translate = '50px';
    moveFinger(post, 1);
    clock.tick(500);
    press.release();
    expect(log).toEqual(['long', 'end 1000']);
  });

  it('that fires on the release ends at once, even if its handler destroys it', () => {
    const { fixture, app, log, post } = create('release');
    for (const onNote of [undefined, () => fixture.destroy()]) {
      const press = startPress(post);
      clock.tick(700);
      app.onNote = onNote;
      press.release();
      expect(log.splice(0)).toEqual(['long', 'end 700']);
    }
  });

  it('that has not fired is cancelled when its host is hidden', () => {
    const { log, post } = create('release');
    startPress(post);
    clock.tick(700);
    post.style.visibility = 'hidden';
    clock.tick(250);
    expect(log).toEqual(['cancel']);
  });

  describe('by a finger', () => {
    for (const [first, second, expected] of [
      ['post', 'post', ['cancel']],
      ['post', 'elsewhere', ['cancel']],
      ['elsewhere', 'post', ['cancel']],
      ['post', 'other', ['cancel', 'other cancel']],
    ] as const) {
      it(`is cancelled by one finger on ${first} and a second on ${second}`, () => {
        const scene = create();
        const presses = [finger(scene[first]), finger(scene[second])];
        clock.tick(1000);
        presses.forEach((press) => press.release());
        expect(scene.log.splice(0)).toEqual(expected);

        finger(scene.post);
        clock.tick(500);
        expect(scene.log).toEqual(['long']);
      });
    }

    it('is cancelled by a second finger while it waits for the release', () => {
      const { log, post, elsewhere } = create('release');
      const press = finger(post);
      clock.tick(700);
      finger(elsewhere).release();
      press.release();
      expect(log).toEqual(['cancel']);
    });
  });

  it('needs only one of its outputs', () => {
    @Component({
      imports: [LongPressDirective],
      template: `
        <button type="button" (longPressEnd)="log.push('end')">+</button>
        <button type="button" (shortPress)="log.push('short')">+</button>
        <button type="button" (longPressCancel)="log.push('cancel')">+</button>
      `,
    })
    class Alone {
      log: string[] = [];
    }
    const fixture = TestBed.createComponent(Alone);
    fixture.detectChanges();
    const [ends, short, cancels] = fixture.nativeElement.children;
    const press = startPress(ends);
    clock.tick(500);
    press.release();
    startPress(short).release();
    startPress(cancels).cancel();
    expect(fixture.componentInstance.log).toEqual(['end', 'short', 'cancel']);
  });
});
