import type { Routes } from '@angular/router';

export const swapRoutes: Routes = [
  { path: 'swap/in', loadComponent: async () => (await import('./pay-in-screen')).PayInScreen },
  { path: 'swap/:id', loadComponent: async () => (await import('./swap-screen')).SwapScreen },
];
