import type { Routes } from '@angular/router';

export const routes: Routes = [
  {
    path: 'volume',
    title: 'Volume · ngx-cadence',
    loadChildren: () => import('./volume/volume-module').then((m) => m.VolumeModule),
  },
  {
    path: 'calendar',
    title: 'Calendar · ngx-cadence',
    loadComponent: () => import('./calendar/calendar-page').then((m) => m.CalendarPage),
  },
  {
    path: 'confirm',
    title: 'Confirm · ngx-cadence',
    loadComponent: () => import('./confirm/confirm-page').then((m) => m.ConfirmPage),
  },
  {
    path: 'playlist',
    title: 'Playlist · ngx-cadence',
    loadComponent: () => import('./playlist/playlist-page').then((m) => m.PlaylistPage),
  },
  {
    path: 'jog',
    title: 'Jog · ngx-cadence',
    loadComponent: () => import('./jog/jog-page').then((m) => m.JogPage),
  },
  {
    path: 'live',
    title: 'Live · ngx-cadence',
    loadComponent: () => import('./live/live-page').then((m) => m.LivePage),
  },
  {
    path: 'board',
    title: 'Board · ngx-cadence',
    loadComponent: () => import('./board/board-page').then((m) => m.BoardPage),
  },
  {
    path: 'orders',
    title: 'Orders · ngx-cadence',
    loadComponent: () => import('./orders/orders-page').then((m) => m.OrdersPage),
  },
  {
    path: 'log',
    title: 'Log · ngx-cadence',
    loadComponent: () => import('./log/log-page').then((m) => m.LogPage),
  },
  {
    path: 'jobs',
    title: 'Jobs · ngx-cadence',
    loadComponent: () => import('./jobs/jobs-page').then((m) => m.JobsPage),
  },
  { path: 'recipes', loadChildren: () => import('./recipes/section/routes') },
  { path: '**', redirectTo: 'volume' },
];
