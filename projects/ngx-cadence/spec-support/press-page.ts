import { TestBed } from '@angular/core/testing';
import { ForcePress, ForcePressOptions, PressStep } from 'ngx-cadence';
import { Subscription } from 'rxjs';

/** Puts markup on the page and follows its presses, for one spec at a time. */
export function usePressPage() {
  let cleanup: Subscription;
  beforeEach(() => void (cleanup = new Subscription()));
  afterEach(() => cleanup.unsubscribe());

  return {
    /** Returns the element with the id `host`, or else the first. */
    render(html = '<button>+</button>') {
      const stage = document.body.appendChild(document.createElement('div'));
      stage.innerHTML = html;
      cleanup.add(() => stage.remove());
      return (stage.querySelector('#host') ?? stage.firstElementChild) as HTMLElement;
    },
    /** Returns the list that the element's steps go into. */
    follow(element: HTMLElement, options?: ForcePressOptions, onStep?: (step: PressStep) => void) {
      const steps: PressStep[] = [];
      const stream = TestBed.inject(ForcePress).steps(element, options);
      cleanup.add(
        stream.subscribe((step) => {
          steps.push(step);
          onStep?.(step);
        }),
      );
      return steps;
    },
  };
}

export const times = (steps: PressStep[]) => steps.map((step) => step.elapsed);

/** Counts the clicks that reach an element's own listener. */
export function countClicks(element: Element) {
  let count = 0;
  element.addEventListener('click', () => count++);
  return () => count;
}

/** One pointer event, by default of the mouse that `startPress` uses. False if prevented. */
export function sendPointer(target: EventTarget, type: string, init: PointerEventInit = {}) {
  const usual = { bubbles: true, cancelable: true, composed: true };
  return target.dispatchEvent(
    new PointerEvent(type, { ...usual, pointerId: 1, pointerType: 'mouse', ...init }),
  );
}

/** One key event. False if prevented. */
export function sendKey(target: EventTarget, type: string, key: string, init?: KeyboardEventInit) {
  const usual = { bubbles: true, cancelable: true, composed: true };
  return target.dispatchEvent(new KeyboardEvent(type, { ...usual, key, ...init }));
}

/** Moves the finger of `startPress` to this many px right of where it went down. */
export function moveFinger(element: Element, by: number) {
  const { left, top, width, height } = element.getBoundingClientRect();
  const place = { clientX: left + width / 2 + by, clientY: top + height / 2 };
  sendPointer(element, 'pointermove', { pointerId: 2, pointerType: 'touch', buttons: 1, ...place });
}
