import type { Routes } from '@angular/router';

export const routes: Routes = [
  {
    path: '',
    title: 'ngx-cadence',
    loadComponent: () => import('./overview/overview-page').then((m) => m.OverviewPage),
  },
  {
    path: 'hold-to-repeat',
    title: 'Hold to repeat · ngx-cadence',
    loadChildren: () => import('./hold-to-repeat/volume-module').then((m) => m.VolumeModule),
  },
  {
    path: 'modifier-keys',
    title: 'Modifier keys · ngx-cadence',
    loadComponent: () =>
      import('./modifier-keys/modifier-keys-page').then((m) => m.ModifierKeysPage),
  },
  {
    path: 'hold-to-confirm',
    title: 'Hold to confirm · ngx-cadence',
    loadComponent: () =>
      import('./hold-to-confirm/hold-to-confirm-page').then((m) => m.HoldToConfirmPage),
  },
  {
    path: 'long-press-menu',
    title: 'Long-press menu · ngx-cadence',
    loadComponent: () =>
      import('./long-press-menu/long-press-menu-page').then((m) => m.LongPressMenuPage),
  },
  {
    path: 'hold-to-run',
    title: 'Hold to run · ngx-cadence',
    loadComponent: () => import('./hold-to-run/hold-to-run-page').then((m) => m.HoldToRunPage),
  },
  {
    path: 'outage',
    title: 'Outage and recovery · ngx-cadence',
    loadComponent: () => import('./outage/outage-page').then((m) => m.OutagePage),
  },
  {
    path: 'optimistic-updates',
    title: 'Optimistic updates · ngx-cadence',
    loadComponent: () =>
      import('./optimistic-updates/optimistic-updates-page').then((m) => m.OptimisticUpdatesPage),
  },
  {
    path: 'paged-table',
    title: 'Paged table · ngx-cadence',
    loadComponent: () => import('./paged-table/paged-table-page').then((m) => m.PagedTablePage),
  },
  {
    path: 'polling-a-service',
    title: 'Polling a service · ngx-cadence',
    loadComponent: () =>
      import('./polling-a-service/polling-a-service-page').then((m) => m.PollingAServicePage),
  },
  {
    path: 'jobs',
    title: 'Long-running jobs · ngx-cadence',
    loadComponent: () => import('./jobs/jobs-page').then((m) => m.JobsPage),
  },
  { path: 'recipes', loadChildren: () => import('./recipes/section/routes') },
  { path: '**', redirectTo: '' },
];
