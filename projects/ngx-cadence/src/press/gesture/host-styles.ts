const STYLES = {
  // This stops a double tap from zooming. So would `manipulation`, but Safari then sends no
  // pointercancel for a scroll.
  'touch-action': 'pan-x pan-y pinch-zoom',
  'user-select': 'none',
  '-webkit-user-select': 'none',
  '-webkit-touch-callout': 'none',
};

/**
 * Keeps a hold from zooming, selecting text or opening iOS's callout, and returns a function that
 * removes those styles. An inline style of the app's own stays, whether it was set before or after.
 */
export function styleHost({ style }: HTMLElement): () => void {
  const added = Object.entries(STYLES)
    .filter(([name]) => !style.getPropertyValue(name))
    .map(([name, value]) => {
      style.setProperty(name, value);
      // The value is read back, since a browser may write it in another form.
      return [name, style.getPropertyValue(name)];
    });
  return () => {
    for (const [name, value] of added) {
      if (style.getPropertyValue(name) === value) {
        style.removeProperty(name);
      }
    }
  };
}
