import type { Routes } from '@angular/router';

export const paperRoutes: Routes = [
  { path: 'gift', loadComponent: async () => (await import('./gift-screen')).GiftScreen },
  { path: 'gift/receive', loadComponent: async () => (await import('./receive-screen')).ReceiveScreen },
];
