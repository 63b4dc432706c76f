// What browsers do with pointers and keys by themselves, and how their events can be told apart.

/** Whether a press by this input can turn into a scroll. */
export function canScroll(input: string): input is 'touch' | 'pen' {
  return input === 'touch' || input === 'pen';
}

/** Whether the element is a form field or an editor, which has its own use for keys and pointers. */
export function isField(element: HTMLElement): boolean {
  return (
    element.isContentEditable ||
    element.matches(
      'textarea,select,input:not([type=button],[type=submit],[type=reset],[type=image])',
    )
  );
}

/** Whether the browser clicks this element for this key: as Enter goes down, or Space comes up. */
export function clicksOnKey(element: HTMLElement, key: string): boolean {
  return element.matches('button,input,summary') || (key === 'Enter' && element.matches('a[href]'));
}

/** Whether a screen reader made up this pointer event, ahead of the click that it is about to send. */
export function isVirtualPointer({ width, height, pressure, pointerType }: PointerEvent): boolean {
  // The two tests cannot be merged. TalkBack's pointer looks like Safari's real mouse, and
  // VoiceOver's pointer, which is 0 or 1/3 px wide, looks like some real touches on Android.
  if (/Android/.test(navigator.userAgent)) {
    return pointerType === 'mouse' && width === 1 && height === 1 && !pressure;
  }
  return width < 1 && height < 1 && (!width || !pressure);
}

/** Whether a pointer made this click, and not a key, a script or a screen reader. */
export function isPointerClick(click: PointerEvent): boolean {
  // In Firefox a screen reader's click has a click count too, but it has no pointer type.
  return click.detail > 0 && !(click.isTrusted && click.pointerType === '');
}
