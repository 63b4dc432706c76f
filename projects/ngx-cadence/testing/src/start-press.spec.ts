import { ElementRef } from '@angular/core';
import { usePressPage } from '../../spec-support/press-page';
import { resetPage } from './page-state';
import { startPress, StartPressOptions } from './start-press';

const TYPES = `pointerdown pointerup pointercancel mousedown mouseup touchstart touchend touchcancel
  keydown keypress keyup click blur`.split(/\s+/);

describe('startPress', () => {
  const page = usePressPage();

  function record(html?: string) {
    const element = page.render(html);
    const events: any[] = [];
    TYPES.forEach((type) => element.addEventListener(type, (event) => events.push(event)));
    const take = () => events.splice(0).map((event) => event.type);
    return { element, events, take: () => take().join(' ') };
  }

  const sequences: [StartPressOptions, string, string, string][] = [
    [{}, 'pointerdown mousedown', 'pointerup mouseup click', 'pointercancel'],
    [{ input: 'pen' }, 'pointerdown mousedown', 'pointerup mouseup click', 'pointercancel'],
    [
      { input: 'touch' },
      'pointerdown touchstart',
      'pointerup touchend mousedown mouseup click',
      'pointercancel touchcancel',
    ],
    [{ input: 'keyboard' }, 'keydown keypress', 'keyup click', 'blur'],
    [{ key: 'Enter' }, 'keydown keypress click', 'keyup', 'blur'],
    [{ input: 'virtual' }, 'click', '', ''],
  ];
  for (const [options, down, release, cancel] of sequences) {
    it(`sends a browser's events for ${JSON.stringify(options)}, and ends only once`, () => {
      const { element, take } = record();
      const first = startPress(element, options);
      expect(take()).toBe(down);
      first.release();
      first.release();
      first.cancel();
      expect(take()).toBe(release);
      const second = startPress(new ElementRef(element), options);
      take();
      second.cancel();
      expect(take()).toBe(cancel);
    });
  }

  const prevented: [string, StartPressOptions, string][] = [
    ['pointerdown', {}, 'pointerdown pointerup click'],
    ['touchstart', { input: 'touch' }, 'pointerdown touchstart pointerup touchend'],
    ['keydown', { key: 'Enter' }, 'keydown keyup'],
    ['keyup', { key: ' ' }, 'keydown keypress keyup'],
  ];
  for (const [type, options, expected] of prevented) {
    it(`leaves out what a prevented ${type} stops`, () => {
      const { element, take } = record();
      element.addEventListener(type, (event) => event.preventDefault());
      startPress(element, options).release();
      expect(take()).toBe(expected);
    });
  }

  it('does not click a disabled button, nor a [role=button] by key', () => {
    const disabled = record('<button disabled>+</button>');
    startPress(disabled.element).release();
    expect(disabled.take()).not.toMatch(/mouse|click/);
    const custom = record('<div role="button" tabindex="0">+</div>');
    startPress(custom.element, { key: 'Enter' }).release();
    expect(custom.take()).toBe('keydown keypress keyup');
  });

  it('sends a key for each modifier that changes, and carries them to the click', () => {
    const { element, events } = record();
    const press = startPress(element, { altKey: true, ctrlKey: true });
    events.length = 0;
    press.setModifiers({ shiftKey: true, altKey: false, ctrlKey: true });
    expect(events.map((event) => `${event.type} ${event.key}`)).toEqual([
      'keydown Shift',
      'keyup Alt',
    ]);
    press.release();
    const { type, shiftKey, altKey, ctrlKey } = events.at(-1);
    expect([type, shiftKey, altKey, ctrlKey]).toEqual(['click', true, false, true]);
  });

  it('takes a touch during another for a second finger, and clicks for neither', () => {
    const { element, events } = record();
    const presses = [1, 2].map(() => startPress(element, { input: 'touch' }));
    const [firstDown, firstTouch, secondDown, secondTouch] = events.splice(0);
    expect([firstDown.isPrimary, secondDown.isPrimary]).toEqual([true, false]);
    expect(secondDown.pointerId).not.toBe(firstDown.pointerId);
    expect([firstTouch.touches.length, secondTouch.touches.length]).toEqual([1, 2]);
    presses.forEach((press) => press.release());
    expect(events.map(({ type }) => type).join(' ')).toBe('pointerup touchend pointerup touchend');
  });

  it('forgets a finger that was left down, once its element is gone or the page is reset', () => {
    for (const forget of [(element: Element) => element.remove(), resetPage]) {
      const left = page.render();
      startPress(left, { input: 'touch' });
      forget(left);
      const { element, take } = record();
      startPress(element, { input: 'touch' }).release();
      expect(take()).toContain('click');
    }
  });

  it('says what is wrong with its arguments', () => {
    const button = page.render();
    expect(() => startPress(null as any)).toThrowError(TypeError, /got null/);
    expect(() => startPress(button, { input: 'foot' as any })).toThrowError(RangeError, /"foot"/);
    expect(() => startPress(button, { key: 'a' as any })).toThrowError(RangeError, /"a"/);
  });
});
