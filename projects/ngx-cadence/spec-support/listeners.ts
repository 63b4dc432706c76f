/**
 * Watches the targets for the rest of the spec. The function that it returns lists the event types
 * of the listeners that were added since and are still there.
 */
export function trackListeners(...targets: EventTarget[]): () => string[] {
  let attached: { target: EventTarget; type: string; listener: unknown; capture: boolean }[] = [];
  const captures = (options?: boolean | EventListenerOptions) =>
    typeof options === 'object' ? !!options.capture : !!options;

  for (const target of targets) {
    const add = target.addEventListener.bind(target);
    const remove = target.removeEventListener.bind(target);
    spyOn(target, 'addEventListener').and.callFake((type, listener, options) => {
      attached.push({ target, type, listener, capture: captures(options) });
      add(type, listener, options);
    });
    spyOn(target, 'removeEventListener').and.callFake((type, listener, options) => {
      attached = attached.filter(
        (entry) =>
          entry.target !== target ||
          entry.type !== type ||
          entry.listener !== listener ||
          entry.capture !== captures(options),
      );
      remove(type, listener, options);
    });
  }
  return () => attached.map(({ type }) => type);
}
