import { Subscription } from 'rxjs';
import { listen } from './dom-events';

/**
 * Keeps a hold from zooming, selecting text or opening iOS's callout, until the returned subscription
 * ends. With `capturesTouch`, a finger on the host does not scroll either. An inline style of the
 * app's own stays, whether it was set before or after.
 */
export function styleHost(host: HTMLElement, capturesTouch: boolean): Subscription {
  const { style } = host;
  const lifetime = new Subscription();
  const styles = {
    // The pans stop a double tap from zooming. So would `manipulation`, but Safari then sends no
    // pointercancel for a scroll.
    'touch-action': capturesTouch ? 'none' : 'pan-x pan-y pinch-zoom',
    'user-select': 'none',
    '-webkit-user-select': 'none',
    '-webkit-touch-callout': 'none',
  };
  for (const [name, value] of Object.entries(styles)) {
    if (!style.getPropertyValue(name)) {
      style.setProperty(name, value);
      // The value is read back, since a browser may write it in another form.
      const written = style.getPropertyValue(name);
      lifetime.add(() => {
        if (style.getPropertyValue(name) === written) {
          style.removeProperty(name);
        }
      });
    }
  }
  if (capturesTouch) {
    // Browsers ignore `touch-action` on an inline element and on a table row.
    listen(lifetime, host, { touchmove: (event) => event.preventDefault() });
  }
  return lifetime;
}
