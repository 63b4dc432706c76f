import { Subscription } from 'rxjs';
import { listen } from '../gesture/dom-events';
import { Hold } from '../gesture/hold';

/** For each `pointerdown` of a second finger, the host whose long press that finger has cancelled. */
const cancelledHosts = new WeakMap<Event, HTMLElement>();

/** Whether the hold's own finger went down while another was on the screen. */
export function isSecondFinger({ press }: Hold): boolean {
  const down = press.event as PointerEvent;
  // An event made by script is not primary unless it says so, so only the browser's is believed.
  const isOtherThanPrimary = down.isTrusted && !down.isPrimary;
  return press.input === 'touch' && (isOtherThanPrimary || cancelledHosts.has(down));
}

/** Whether the hold's own finger has just cancelled a long press on this same host. */
export function hasCancelledOwnHost({ host, press }: Hold): boolean {
  return cancelledHosts.get(press.event) === host;
}

/** Calls back when another finger is on the screen during a finger's hold, wherever it is. */
export function watchForSecondFinger(lifetime: Subscription, hold: Hold, cancel: () => void): void {
  const { host, press } = hold;
  if (press.input !== 'touch') {
    return;
  }
  const view = host.isConnected ? host.ownerDocument.defaultView : null;
  listen(lifetime, view ?? host, {
    pointerdown: (event) => {
      if (event.pointerType === 'touch') {
        cancelledHosts.set(event, host);
        cancel();
      }
    },
    // The hold's own touchstart follows its pointerdown, and lists the fingers that were there before.
    touchstart: (event) => {
      if (event.touches?.length > 1) {
        cancel();
      }
    },
  });
}
