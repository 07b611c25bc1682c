import type { Routes } from '@angular/router';
import { mayLeave } from './ui/leaving';
import { WelcomeScreen } from './welcome/welcome-screen';

export const routes: Routes = [
  {
    path: '',
    canActivateChild: [mayLeave],
    children: [
      { path: '', pathMatch: 'full', component: WelcomeScreen },
      { path: '', loadChildren: async () => (await import('./screens.routes')).screenRoutes },
    ],
  },
  { path: '**', redirectTo: '' },
];
