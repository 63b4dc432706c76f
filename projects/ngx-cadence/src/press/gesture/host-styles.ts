const STYLES = {
  // Stops double-tap zoom. `manipulation` would too, but Safari then sends no pointercancel.
  'touch-action': 'pan-x pan-y pinch-zoom',
  'user-select': 'none',
  '-webkit-user-select': 'none',
  '-webkit-touch-callout': 'none',
};

/**
 * Keeps a hold from zooming, selecting text or opening iOS's callout, and returns the way back.
 * An inline style of the app's own stays, whether it was set before or after.
 */
export function styleHost({ style }: HTMLElement): () => void {
  const ours = Object.entries(STYLES)
    .filter(([name]) => !style.getPropertyValue(name))
    .map(([name, value]) => {
      style.setProperty(name, value);
      // Read back, since a browser may write the value in another form.
      return [name, style.getPropertyValue(name)];
    });
  return () => {
    for (const [name, value] of ours) {
      if (style.getPropertyValue(name) === value) {
        style.removeProperty(name);
      }
    }
  };
}
