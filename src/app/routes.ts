import type { Routes } from '@angular/router';
import { importRoutes } from './import/import.routes';
import { paperRoutes } from './paper/paper.routes';
import { rescueRoutes } from './rescue/rescue.routes';
import { mayLeave } from './ui/leaving';

export const routes: Routes = [
  {
    path: '',
    canActivateChild: [mayLeave],
    children: [...paperRoutes, ...importRoutes, ...rescueRoutes],
  },
  { path: '**', redirectTo: '' },
];
