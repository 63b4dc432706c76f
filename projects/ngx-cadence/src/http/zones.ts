import { type MonoTypeOperatorFunction, Observable } from 'rxjs';

/** The part of zone.js that is used here. An operator has no injector to ask for `NgZone`. */
interface Zone {
  readonly parent: Zone | null;
  getZoneWith(key: string): Zone | null;
  run<T>(work: () => T): T;
}

function currentZone(): Zone | undefined {
  return (globalThis as { Zone?: { current: Zone } }).Zone?.current;
}

function runIn<T>(zone: Zone | null | undefined, work: () => T): T {
  return zone ? zone.run(work) : work();
}

/** Leaves Angular's zone for its parent. The root zone would leave `fakeAsync` too. */
export function outsideAngular<T>(work: () => T): T {
  return runIn(currentZone()?.getZoneWith('isAngularZone')?.parent, work);
}

/** Subscribes outside Angular's zone, so that the source's timers start there. */
export function subscribeOutside<T>(source: Observable<T>): Observable<T> {
  return new Observable<T>((subscriber) => outsideAngular(() => source.subscribe(subscriber)));
}

/**
 * Delivers in the zone that is current now, as `HttpClient` does. Always entering Angular's zone
 * would cost a change detection for each request that was sent from outside it on purpose.
 */
export function inThisZone<T>(): MonoTypeOperatorFunction<T> {
  const zone = currentZone();
  return (source) =>
    new Observable<T>((subscriber) =>
      source.subscribe({
        next: (value) => runIn(zone, () => subscriber.next(value)),
        error: (error: unknown) => runIn(zone, () => subscriber.error(error)),
        complete: () => runIn(zone, () => subscriber.complete()),
      }),
    );
}
