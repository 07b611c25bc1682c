import type { Routes } from '@angular/router';
import { OpenScreen } from './open-screen';

export const importRoutes: Routes = [{ path: 'open', component: OpenScreen }];
