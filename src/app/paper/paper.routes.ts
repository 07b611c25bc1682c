import type { Routes } from '@angular/router';

export const paperRoutes: Routes = [
  { path: 'gift', loadComponent: async () => (await import('./gift-screen')).GiftScreen },
  { path: 'gift/given', loadComponent: async () => (await import('./given-screen')).GivenScreen },
  { path: 'gift/receive', loadComponent: async () => (await import('./receive-screen')).ReceiveScreen },
];
