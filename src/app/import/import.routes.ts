import type { Routes } from '@angular/router';

export const importRoutes: Routes = [
  { path: 'open', loadComponent: async () => (await import('./open-screen')).OpenScreen },
];
