import { startPress } from 'ngx-cadence/testing';
import { useFakeClock } from '../../../spec-support/fake-clock';
import { trackListeners } from '../../../spec-support/listeners';
import {
  moveFinger,
  sendKey,
  sendPointer,
  times,
  usePressPage,
} from '../../../spec-support/press-page';
import { PressStep } from '../repeat/press-step';

describe('a hold', () => {
  const page = usePressPage();
  const clock = useFakeClock();
  let button: HTMLButtonElement;
  let steps: PressStep[];

  beforeEach(() => {
    button = page.render('<fieldset><button id="host"><i>+</i></button></fieldset>') as any;
    steps = page.recordSteps(button);
  });

  const toggle = (element: Element, name: string, value = '') => {
    element.setAttribute(name, value);
    element.removeAttribute(name);
  };
  const rightButton = { button: 2, buttons: 3 };

  const stops: [string, 'mouse' | 'touch' | 'keyboard', () => unknown][] = [
    ['is released outside the button', 'mouse', () => sendPointer(document.body, 'pointerup')],
    [
      'is released under an ancestor that stops the event',
      'mouse',
      () => {
        button.parentElement!.addEventListener('pointerup', (e) => e.stopPropagation(), true);
        sendPointer(button, 'pointerup');
      },
    ],
    [
      'is released while the right button is down',
      'mouse',
      () => {
        sendPointer(button, 'pointermove', rightButton);
        sendPointer(button, 'pointermove', { button: 0, buttons: 2 });
      },
    ],
    ['comes back with no button down', 'mouse', () => sendPointer(document.body, 'pointermove')],
    ['meets a context menu, as on Ctrl-click', 'mouse', () => sendPointer(button, 'contextmenu')],
    ['meets a context menu', 'keyboard', () => sendPointer(button, 'contextmenu')],
    ['meets Escape', 'mouse', () => sendKey(document.body, 'keydown', 'Escape')],
    ['meets Escape', 'keyboard', () => sendKey(button, 'keydown', 'Escape')],
    ['meets Tab', 'keyboard', () => sendKey(button, 'keydown', 'Tab')],
    ['loses the focus', 'keyboard', () => button.dispatchEvent(new FocusEvent('blur'))],
    ['sees Cmd released', 'keyboard', () => sendKey(button, 'keyup', 'Meta')],
    ["loses the window's focus", 'mouse', () => window.dispatchEvent(new FocusEvent('blur'))],
    ["loses the window's focus", 'keyboard', () => window.dispatchEvent(new FocusEvent('blur'))],
    [
      'is on a page that gets hidden',
      'touch',
      () => {
        spyOnProperty(document, 'hidden').and.returnValue(true);
        document.dispatchEvent(new Event('visibilitychange'));
      },
    ],
    ['is disabled', 'mouse', () => (button.disabled = true)],
    ['is disabled and enabled between two steps', 'mouse', () => toggle(button, 'disabled')],
    ['is aria-disabled for a moment', 'keyboard', () => toggle(button, 'aria-disabled', 'true')],
    ['has its fieldset disabled', 'touch', () => toggle(button.parentElement!, 'disabled')],
    ['becomes inert', 'mouse', () => (button.parentElement!.inert = true)],
    ['is hidden', 'mouse', () => (button.parentElement!.hidden = true)],
    ['is removed', 'touch', () => button.remove()],
  ];
  for (const [situation, input, act] of stops) {
    it(`by ${input} stops, and leaves nothing, when it ${situation}`, () => {
      const listeners = trackListeners(window, document);
      startPress(button, { input });
      clock.tick(650);
      act();
      clock.tick(1000);
      expect(steps.at(-1)!.elapsed).toBe(600);
      expect([clock.timers(), listeners()]).toEqual([0, []]);
    });
  }

  const secondFinger = { pointerId: 9, pointerType: 'touch' };
  const goesOn: typeof stops = [
    [
      'leaves the button',
      'mouse',
      () => {
        sendPointer(button, 'pointerleave');
        sendPointer(document.body, 'pointermove', { buttons: 1, clientX: 900 });
      },
    ],
    ['sees the focus move', 'mouse', () => button.dispatchEvent(new FocusEvent('blur'))],
    ['sees Cmd released', 'mouse', () => sendKey(button, 'keyup', 'Meta')],
    ['is marked as not disabled', 'mouse', () => button.setAttribute('aria-disabled', 'false')],
    ['meets Space', 'mouse', () => startPress(button, { key: ' ' }).release()],
    ['meets Enter', 'keyboard', () => startPress(button, { key: 'Enter' }).release()],
    ['meets a mouse click', 'keyboard', () => startPress(button).release()],
    ["meets a script's click", 'mouse', () => button.click()],
    ['wanders', 'touch', () => moveFinger(button, 200)],
    [
      'meets a second finger',
      'touch',
      () => {
        sendPointer(button, 'pointerdown', secondFinger);
        sendPointer(button, 'pointerup', secondFinger);
      },
    ],
  ];
  for (const [situation, input, act] of goesOn) {
    it(`by ${input} keeps its pace when it ${situation}`, () => {
      const press = startPress(button, { input });
      clock.tick(550);
      act();
      clock.tick(200);
      press.release();
      clock.tick(1000);
      expect(times(steps).slice(input === 'touch' ? 0 : 1)).toEqual([500, 600, 700]);
    });
  }

  it('ends on being disabled without waiting for its next step', async () => {
    startPress(button);
    await new Promise((noticed) => {
      new MutationObserver(noticed).observe(button, { attributes: true });
      button.disabled = true;
    });
    expect(clock.timers()).toBe(0);
  });

  it('starts anew when a pointer whose release was lost goes down again', () => {
    startPress(button);
    clock.tick(550);
    startPress(button).release();
    expect(steps.map((step) => step.index)).toEqual([0, 1, 0]);
  });

  it('sees the release after the icon under the pointer is replaced', () => {
    const press = startPress(button.firstElementChild!);
    button.innerHTML = '<b>+</b>';
    clock.tick(500);
    press.release();
    clock.tick(500);
    expect(times(steps)).toEqual([0, 500]);
  });

  it('refuses the menu of a long touch, also just after the release, and goes on', () => {
    const press = startPress(button, { input: 'touch' });
    clock.tick(500);
    expect(sendPointer(button, 'contextmenu', { pointerType: '' })).toBeFalse();
    clock.tick(100);
    sendPointer(button, 'pointerup', { pointerId: 2 });
    expect(sendPointer(button, 'contextmenu', { pointerType: 'touch' })).toBeFalse();
    press.release();
    expect(times(steps)).toEqual([500, 600]);
    expect(sendPointer(button, 'contextmenu')).toBeTrue();
  });

  it("turns off text selection and iOS's callout, and leaves scrolling on", () => {
    const other = page.render();
    const set = spyOn(other.style, 'setProperty').and.callThrough();
    page.recordSteps(other);
    expect(set).toHaveBeenCalledWith('-webkit-touch-callout', 'none');
    expect(getComputedStyle(other).userSelect).toBe('none');
    expect(getComputedStyle(other).touchAction).toMatch(/pan-x pan-y pinch-zoom|manipulation/);
  });

  it('takes no step for a finger that slides where nothing scrolls', () => {
    const press = startPress(button, { input: 'touch' });
    moveFinger(button, 200);
    clock.tick(1000);
    press.release();
    expect(steps).toEqual([]);
  });

  it('takes no step for a tap on a button that was disabled meanwhile', () => {
    const press = startPress(button, { input: 'touch' });
    toggle(button, 'disabled');
    press.release();
    expect(steps).toEqual([]);
  });

  for (const input of ['mouse', 'touch', 'keyboard'] as const) {
    it(`by ${input} has shiftKey on the steps while Shift is down, and only those`, () => {
      const press = startPress(button, { input });
      clock.tick(550);
      press.setModifiers({ shiftKey: true });
      clock.tick(200);
      press.setModifiers({ shiftKey: false });
      clock.tick(200);
      expect(times(steps.filter((step) => step.shiftKey))).toEqual([600, 700]);
      expect(steps.at(-1)!.elapsed).toBe(900);
    });
  }

  describe('in another tree', () => {
    const homes: Record<string, () => ParentNode> = {
      'an open shadow root': () => page.render('<div></div>').attachShadow({ mode: 'open' }),
      'a closed shadow root': () => page.render('<div></div>').attachShadow({ mode: 'closed' }),
      'an iframe': () =>
        (page.render('<iframe></iframe>') as HTMLIFrameElement).contentDocument!.body,
      'no document': () => document.createElement('div'),
    };
    for (const [name, makeHome] of Object.entries(homes)) {
      for (const input of ['mouse', 'touch', 'keyboard'] as const) {
        it(`works by ${input} in ${name}, though it had a subscriber before it moved there`, () => {
          makeHome().append(button);
          const press = startPress(button, { input });
          clock.tick(600);
          press.release();
          clock.tick(600);
          expect(times(steps).slice(input === 'touch' ? 0 : 1)).toEqual([500, 600]);
        });
      }
    }
  });
});
