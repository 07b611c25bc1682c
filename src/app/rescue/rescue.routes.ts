import type { Routes } from '@angular/router';

export const rescueRoutes: Routes = [
  { path: 'rescue', loadComponent: async () => (await import('./rescue-screen')).RescueScreen },
  { path: 'mend', loadComponent: async () => (await import('./mend-screen')).MendScreen },
];
