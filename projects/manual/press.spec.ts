import { Component, signal } from '@angular/core';
import { startPress } from 'ngx-cadence/testing';
import { useFakeClock } from '../ngx-cadence/spec-support/fake-clock';
import { Guests } from './examples/guests';
import { HoldToDelete } from './examples/hold-to-delete';
import { Talk } from './examples/talk';
import { Volume } from './examples/volume';
import { ZoomIn } from './examples/zoom';
import { render } from './spec-support/render';

describe('the guides to press and hold', () => {
  const clock = useFakeClock();

  function hold(button: HTMLElement, ms: number) {
    const press = startPress(button);
    clock.tick(ms);
    press.release();
    clock.tick(1000);
  }

  it('raise the volume at the pace that they state', () => {
    const page = render(Volume);
    hold(page.button(), 700);
    expect(page.instance.volume()).toBe(4);
  });

  it('step a form control to its limit', () => {
    const page = render(Guests);
    const changed = jasmine.createSpy();
    page.fixture.nativeElement.addEventListener('change', changed);
    hold(page.button(1), 5000);
    expect(page.instance.guests.value).toBe(12);
    expect(changed).toHaveBeenCalledTimes(1);
  });

  it('delete after a hold, and ask after a tap', () => {
    const ask = spyOn(window, 'confirm').and.returnValue(false);
    const deleted = jasmine.createSpy();
    const page = render(HoldToDelete);
    page.instance.deleted.subscribe(deleted);
    hold(page.button(), 100);
    expect([ask.calls.count(), deleted.calls.count()]).toEqual([1, 0]);
    hold(page.button(), 600);
    expect([ask.calls.count(), deleted.calls.count()]).toEqual([1, 1]);
  });

  it('zoom from where the last hold ended', () => {
    @Component({
      imports: [ZoomIn],
      template: '<button type="button" appZoomIn [(zoom)]="zoom">+</button>',
    })
    class Page {
      readonly zoom = signal(1);
    }
    const page = render(Page);
    hold(page.button(), 600);
    hold(page.button(), 0);
    expect(page.instance.zoom()).toBe(1.4);
  });

  it('talk from the first touch, and stop when the button is destroyed', () => {
    const page = render(Talk);
    startPress(page.button(), { input: 'touch' });
    expect(page.text()).toBe('Talking…');
    page.fixture.destroy();
    expect(page.instance.talking()).toBeFalse();
  });
});
