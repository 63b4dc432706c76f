import { Component, inject } from '@angular/core';
import { TestBed } from '@angular/core/testing';
import {
  ActivatedRouteSnapshot,
  BaseRouteReuseStrategy,
  DetachedRouteHandle,
  NavigationEnd,
  provideRouter,
  Router,
  RouteReuseStrategy,
} from '@angular/router';
import { RouterTestingHarness } from '@angular/router/testing';
import { filter, fromEvent, map, startWith, switchMap, timer } from 'rxjs';
import { usePolling } from '../../spec-support/polling';
import { injectPoll } from './inject-poll';

@Component({ template: '{{ sales.value() }}' })
class Wall {
  readonly sales = injectPoll(() => '/sales', {
    paused: inject(Router).events.pipe(
      filter((event) => event instanceof NavigationEnd),
      map((event) => !event.urlAfterRedirects.startsWith('/wall')),
    ),
  });
}

class KeepTheWall extends BaseRouteReuseStrategy {
  kept: DetachedRouteHandle | null = null;
  override shouldDetach = (route: ActivatedRouteSnapshot) => route.component === Wall;
  override shouldAttach = (route: ActivatedRouteSnapshot) => !!this.retrieve(route);
  override store = (_: unknown, handle: DetachedRouteHandle) => void (this.kept = handle);
  override retrieve = (route: ActivatedRouteSnapshot) =>
    route.component === Wall ? this.kept : null;
}

describe("the manual's ways to pause a screen that nobody looks at", () => {
  const { clock, server } = usePolling();

  it('pauses a route while it is detached, and polls at once on its return', async () => {
    TestBed.configureTestingModule({
      providers: [
        provideRouter([
          { path: 'wall', component: Wall },
          { path: 'other', children: [] },
        ]),
        { provide: RouteReuseStrategy, useClass: KeepTheWall },
      ],
    });
    const harness = await RouterTestingHarness.create();
    const wall = await harness.navigateByUrl('/wall', Wall);
    server.reply(1);

    await TestBed.inject(Router).navigateByUrl('/other');
    clock.tick(60_000);
    expect([wall.sales.status(), server.sentAt.length]).toEqual(['paused', 1]);

    expect(await harness.navigateByUrl('/wall', Wall)).toBe(wall);
    server.reply(2);
    expect(wall.sales.value()).toBe(2);
  });

  it('pauses for a user who has walked away, until the next key', () => {
    const paused = fromEvent(document, 'keydown').pipe(
      startWith(null),
      switchMap(() =>
        timer(12_000).pipe(
          map(() => true),
          startWith(false),
        ),
      ),
    );
    TestBed.runInInjectionContext(() => injectPoll(() => '/visits', { paused }));
    TestBed.tick();
    server.serve(60_000, () => server.reply(1));
    document.dispatchEvent(new KeyboardEvent('keydown'));
    expect(server.sentAt).toEqual([0, 5000, 10_000, 60_000]);
  });
});
