import { TestBed } from '@angular/core/testing';
import { ForcePress, ForcePressOptions, PressStep } from 'ngx-cadence';
import { Subscription } from 'rxjs';

/** Puts markup on the page and records its steps. Both are undone after each spec. */
export function usePressPage() {
  let cleanup: Subscription;
  beforeEach(() => {
    cleanup = new Subscription();
  });
  afterEach(() => cleanup.unsubscribe());

  return {
    /** Renders the markup, and returns the element with the id `host`, or else the first element. */
    render(html = '<button>+</button>') {
      const stage = document.body.appendChild(document.createElement('div'));
      stage.innerHTML = html;
      cleanup.add(() => stage.remove());
      return (stage.querySelector('#host') ?? stage.firstElementChild) as HTMLElement;
    },
    /** Subscribes to the element's steps, and returns the list that they are added to. */
    recordSteps(
      element: HTMLElement,
      options?: ForcePressOptions,
      onStep?: (step: PressStep) => void,
    ) {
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

/** The ms into its hold at which each step came. */
export const times = (steps: PressStep[]) => steps.map((step) => step.elapsed);

/** Counts the clicks that reach an element's own listener. */
export function countClicks(element: Element) {
  let count = 0;
  element.addEventListener('click', () => count++);
  return () => count;
}

/** Sends a pointer event, by default of `startPress`'s mouse. Returns false if it was prevented. */
export function sendPointer(target: EventTarget, type: string, init: PointerEventInit = {}) {
  const defaults = { bubbles: true, cancelable: true, composed: true };
  return target.dispatchEvent(
    new PointerEvent(type, { ...defaults, pointerId: 1, pointerType: 'mouse', ...init }),
  );
}

/** Sends a key event. Returns false if it was prevented. */
export function sendKey(target: EventTarget, type: string, key: string, init?: KeyboardEventInit) {
  const defaults = { bubbles: true, cancelable: true, composed: true };
  return target.dispatchEvent(new KeyboardEvent(type, { ...defaults, key, ...init }));
}

/** Moves the finger of `startPress` to this many px right of where it went down. */
export function moveFinger(element: Element, by: number) {
  const { left, top, width, height } = element.getBoundingClientRect();
  const place = { clientX: left + width / 2 + by, clientY: top + height / 2 };
  sendPointer(element, 'pointermove', { pointerId: 2, pointerType: 'touch', buttons: 1, ...place });
}
