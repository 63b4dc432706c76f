import { isPlatformServer, PlatformLocation } from '@angular/common';
import { type Injector, PLATFORM_ID } from '@angular/core';
import { originOf, parseUrl, resolveUrl } from '../urls';

/** The address of the page that an app runs in, or renders on a server. */
export interface PageLocation {
  readonly origin: string;
  /** Where a request will go. A URL that cannot be read gives `undefined`. */
  resolve(url: string): URL | undefined;
}

export function pageLocationOf(injector: Injector): PageLocation {
  if (!isPlatformServer(injector.get(PLATFORM_ID))) {
    return { origin: originOf(location), resolve: (url) => parseUrl(url, resolveUrl('')) };
  }
  const rendered = injector.get(PlatformLocation);
  const address = resolveUrl(/^https?:/.test(rendered.href) ? rendered.href : '/');
  const base = parseUrl(rendered.getBaseHrefFromDOM() ?? '', address);
  return { origin: originOf(address), resolve: (url) => parseUrl(url, base) };
}
