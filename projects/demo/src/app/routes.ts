import type { Routes } from '@angular/router';

export const routes: Routes = [
  {
    path: 'volume',
    title: 'Volume · ngx-cadence',
    loadComponent: () => import('./volume/volume-page').then((m) => m.VolumePage),
  },
  { path: 'recipes', loadChildren: () => import('./recipes/section/routes') },
  { path: '**', redirectTo: 'volume' },
];
