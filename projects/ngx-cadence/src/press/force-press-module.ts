import { ModuleWithProviders, NgModule } from '@angular/core';
import { LongPressDirective } from './long-press/long-press-directive';
import { provideForcePress } from './repeat/force-press';
import { ForcePressDirective } from './repeat/force-press-directive';
import { ForcePressOptions } from './repeat/force-press-options';
import { ForcePressStepDirective } from './stepper/force-press-step-directive';

/**
 * Exports the three press directives, for an app built of NgModules. They are standalone, so a
 * component may also import just the ones that it uses.
 *
 * The element that has one of them is its _host_. These rules hold for every host, and for an
 * element that is given to the {@link ForcePress} service:
 *
 * - **Hosts.** A host is a `<button>`, an `<input type="button">`, a link, a `[role=button]` with a
 *   `tabindex`, or a component library's button, also in a shadow root or an iframe. Any other
 *   element works for pointers. On the server nothing is attached.
 * - **One press at a time.** Another finger, key or click on the same host starts nothing until the
 *   hold has ended.
 * - **Children.** A field, another host, or an element with `data-press-ignore` keeps its own
 *   presses. Any other child counts as the host, a button too, since libraries wrap theirs.
 * - **Clicks.** A short press leaves the host's `click` and form submit working, once. The click is
 *   swallowed after a hold that repeated, a long press, a cancelled long press and Escape. Enter
 *   clicks as it goes down, so under `forcePress` it clicks once even if it is then held.
 *   `longPress` puts that click off until the release.
 * - **The rest of a press** acts on nothing that the press has opened, focused or moved under the
 *   pointer. A key that repeats picks nothing from a menu and does not scroll, and the release
 *   neither closes a menu nor clicks it. A pointer that has moved over 10 px may be dropping
 *   something, so the element under it still gets `pointerup` and `mouseup`.
 * - **Escape** ends a hold and goes no further, so a dialog around the host stays open. To see it
 *   all the same, as an emergency stop must, listen on the window in the capture phase.
 * - **Drags.** An element with `draggable="true"` still drags. A link or an image without it does
 *   not, since that would end the hold.
 * - **Styles.** The host gets inline `touch-action`, `user-select` and `-webkit-touch-callout`, so
 *   that a hold does not zoom or select. They are off while the directive is disabled. Your own
 *   inline style or `!important` wins, except that `'capture'` always stops a scroll.
 * - **Cost.** An idle host listens only on itself, outside the zone, and has no timer. Listeners on
 *   the window exist from the start of a press until its click has come, at most 350 ms after the
 *   release. If the release went to another window, they last until that key or a pointer next goes
 *   down.
 */
@NgModule({
  imports: [ForcePressDirective, ForcePressStepDirective, LongPressDirective],
  exports: [ForcePressDirective, ForcePressStepDirective, LongPressDirective],
})
export class ForcePressModule {
  /** The module with other defaults, as from {@link provideForcePress}. */
  static forRoot(defaults: ForcePressOptions): ModuleWithProviders<ForcePressModule> {
    return { ngModule: ForcePressModule, providers: provideForcePress(defaults) };
  }
}
