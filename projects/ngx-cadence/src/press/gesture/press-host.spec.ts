import { startPress, StartPressOptions } from 'ngx-cadence/testing';
import { useFakeClock } from '../../../spec-support/fake-clock';
import {
  countClicks,
  sendKey,
  sendPointer,
  times,
  usePressPage,
} from '../../../spec-support/press-page';
import { PressStep } from '../repeat/press-step';

const PRESSES: StartPressOptions[] = [
  { input: 'mouse' },
  { input: 'touch' },
  { input: 'pen' },
  { key: ' ' },
  { key: 'Enter' },
];
const inputs = (steps: PressStep[]): string[] => steps.map((step) => step.input);

describe('a host', () => {
  const page = usePressPage();
  const clock = useFakeClock();

  function create(html?: string) {
    const host = page.render(html);
    const clicks = countClicks(host);
    return { host, clicks, steps: page.recordSteps(host) };
  }

  for (const how of PRESSES) {
    describe(`pressed by ${JSON.stringify(how)}`, () => {
      for (const html of [
        '<button>+</button>',
        '<input type="button" value="+">',
        '<a href="#" onclick="return false">+</a>',
        '<div role="button" tabindex="0">+</div>',
      ]) {
        it(`takes one step for a short press on ${html}, and one for a click after it`, () => {
          const { host, steps } = create(html);
          startPress(host, how).release();
          host.click();
          expect(inputs(steps)).toEqual([how.input ?? 'keyboard', 'virtual']);
        });
      }

      it('submits once for a short press, and not on the release of a hold that repeated', () => {
        const { host, clicks } = create('<form><button id="host">+</button></form>');
        let submits = 0;
        host.parentElement!.addEventListener('submit', (event) => {
          event.preventDefault();
          submits++;
        });
        startPress(host, how).release();
        expect([clicks(), submits]).toEqual([1, 1]);

        const press = startPress(host, how);
        clock.tick(700);
        press.release();
        // Enter clicks as it goes down.
        expect([clicks(), submits]).toEqual(how.key === 'Enter' ? [2, 2] : [1, 1]);
      });

      it('steps and clicks for a click just after a hold that brought none', () => {
        const { host, steps, clicks } = create();
        const press = startPress(host, how);
        clock.tick(700);
        press.cancel();
        const before = clicks();
        host.click();
        expect([steps.at(-1)!.input, clicks() - before]).toEqual(['virtual', 1]);
      });

      it('takes no step for the release of a hold that was disabled and enabled again', () => {
        const { host, steps } = create();
        const press = startPress(host, how);
        clock.tick(500);
        host.setAttribute('aria-disabled', 'true');
        clock.tick(100);
        host.removeAttribute('aria-disabled');
        clock.tick(1000);
        press.release();
        expect(steps.at(-1)!.elapsed).toBe(500);
      });

      for (const html of [
        '<button disabled>+</button>',
        '<button aria-disabled="true">+</button>',
        '<a href="#" onclick="return false" disabled>+</a>',
        '<fieldset disabled><button id="host">+</button></fieldset>',
        '<div aria-disabled="true"><button id="host">+</button></div>',
      ]) {
        it(`ignores ${html}`, () => {
          const { host, steps } = create(html);
          const press = startPress(host, how);
          clock.tick(700);
          press.release();
          expect(steps).toEqual([]);
        });
      }

      it("works through a wrapper's inner button, unless that is disabled", () => {
        const { host, steps } = create('<x-button><button>+</button></x-button>');
        const inner = host.querySelector('button')!;
        startPress(inner, how).release();
        inner.disabled = true;
        startPress(inner, how).release();
        expect(steps.length).toBe(1);
      });

      it('leaves a press on a host inside it to that one', () => {
        const { host, steps } = create('<div role="button"><button>+</button></div>');
        const inner = page.recordSteps(host.querySelector('button')!);
        startPress(host.querySelector('button')!, how).release();
        expect([steps.length, inner.length]).toEqual([0, 1]);
      });
    });
  }

  it('takes no step for the right or the middle button', () => {
    const { host, steps } = create();
    sendPointer(host, 'pointerdown', { button: 2, buttons: 2 });
    sendPointer(host, 'pointerdown', { button: 1, buttons: 4 });
    clock.tick(1000);
    expect(steps).toEqual([]);
  });

  it('takes no step for a scroll, and does not prevent it', () => {
    const { host, steps } = create();
    const prevented: boolean[] = [];
    for (const type of ['pointerdown', 'touchstart']) {
      host.addEventListener(type, (event) => prevented.push(event.defaultPrevented));
    }
    startPress(host, { input: 'touch' }).cancel();
    clock.tick(1000);
    expect([steps, prevented]).toEqual([[], [false, false]]);
  });

  it('swallows the click of a press given up with Escape', () => {
    const { host, steps, clicks } = create();
    const press = startPress(host);
    sendKey(host, 'keydown', 'Escape');
    press.release();
    expect([steps.length, clicks()]).toEqual([1, 0]);
  });

  it("swallows the first finger's click though a second went down", () => {
    const { host, clicks } = create();
    const press = startPress(host, { input: 'touch' });
    clock.tick(600);
    sendPointer(host, 'pointerdown', { pointerId: 9, pointerType: 'touch' });
    press.release();
    expect(clicks()).toBe(0);
  });

  for (const repeat of [true, false]) {
    it(`keeps its own pace while the system repeats Enter, with repeat: ${repeat}`, () => {
      const { host, steps, clicks } = create();
      startPress(host, { key: 'Enter' });
      for (let at = 0; at < 600; at += 30) {
        clock.tick(30);
        if (sendKey(host, 'keydown', 'Enter', { repeat })) {
          host.click();
        }
      }
      expect([times(steps), clicks()]).toEqual([[0, 500, 600], 1]);
    });
  }

  it('does not start on the repeats of a key that went down elsewhere', () => {
    const { host, steps } = create();
    expect(sendKey(host, 'keydown', 'Enter', { repeat: true })).toBeFalse();
    expect(steps).toEqual([]);
  });

  it('takes no step for a Space that went down during a hold of Enter and outlasts it', () => {
    const { host, steps } = create();
    const enter = startPress(host, { key: 'Enter' });
    const space = startPress(host, { key: ' ' });
    enter.release();
    space.release();
    expect(steps.length).toBe(1);
  });

  it('keeps Space from scrolling the page on a [role=button]', () => {
    const { host } = create('<div role="button" tabindex="0">+</div>');
    expect(sendKey(host, 'keydown', ' ')).toBeFalse();
    expect(sendKey(host, 'keydown', ' ', { repeat: true })).toBeFalse();
  });

  it('takes one step on a [role=button] whose own key handler clicks', () => {
    const { host, steps, clicks } = create('<div role="button" tabindex="0">+</div>');
    host.addEventListener('keyup', () => host.click());
    startPress(host, { key: ' ' }).release();
    expect([steps.length, clicks()]).toEqual([1, 1]);
  });

  for (const field of ['<input>', '<textarea></textarea>', '<p contenteditable>a</p>']) {
    it(`leaves keys and pointers to ${field} inside it`, () => {
      const { host, steps } = create(`<div role="button" tabindex="0">${field}</div>`);
      expect(sendKey(host.firstElementChild!, 'keydown', ' ')).toBeTrue();
      startPress(host.firstElementChild!).release();
      expect(steps).toEqual([]);
    });
  }

  it('steps for a click after Enter moved the focus, and its own click never came', () => {
    const [host, other] = [page.render(), page.render()];
    const steps = page.recordSteps(host, {}, () => other.focus());
    startPress(host, { key: 'Enter' }).cancel();
    host.click();
    expect(inputs(steps)).toEqual(['keyboard', 'virtual']);
  });

  it('steps for a click after Enter disabled the button, and its own click never came', () => {
    const host = page.render() as HTMLButtonElement;
    const steps = page.recordSteps(host, {}, () => (host.disabled = true));
    startPress(host, { key: 'Enter' });
    host.disabled = false;
    host.click();
    expect(inputs(steps)).toEqual(['keyboard', 'virtual']);
  });

  describe('under a screen reader', () => {
    const ANDROID = 'Mozilla/5.0 (Linux; Android 15)';
    const cases: [string, string, PointerEventInit, string][] = [
      ['VoiceOver', 'iPhone', { width: 0, height: 0, pointerType: 'touch' }, 'virtual'],
      ['a later VoiceOver', 'iPhone', { width: 1 / 3, height: 1 / 3 }, 'virtual'],
      ['TalkBack', ANDROID, { width: 1, height: 1, pressure: 0 }, 'virtual'],
      ["Safari's mouse", 'Macintosh', { width: 1, height: 1, pressure: 0 }, 'mouse'],
      ['a touch of no size', ANDROID, { width: 0, height: 0, pointerType: 'touch' }, 'touch'],
    ];
    for (const [name, userAgent, pointer, input] of cases) {
      it(`takes one ${input} step for ${name}, just after a hold that brought no click`, () => {
        const { host, steps, clicks } = create();
        const press = startPress(host, { input: 'touch' });
        clock.tick(500);
        press.cancel();

        spyOnProperty(navigator, 'userAgent').and.returnValue(userAgent);
        sendPointer(host, 'pointerdown', pointer);
        sendPointer(host, 'pointerup', pointer);
        sendPointer(host, 'click', { ...pointer, detail: 1 });
        expect([inputs(steps), clicks()]).toEqual([['touch', input], 1]);
      });
    }
  });
});
