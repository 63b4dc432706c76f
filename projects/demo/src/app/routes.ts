import type { Routes } from '@angular/router';

export const routes: Routes = [
  {
    path: 'volume',
    title: 'Volume · ngx-cadence',
    loadComponent: () => import('./volume/volume-page').then((m) => m.VolumePage),
  },
  { path: '**', redirectTo: 'volume' },
];
