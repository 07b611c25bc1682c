import type { Routes } from '@angular/router';
import { RescueScreen } from './rescue-screen';

export const rescueRoutes: Routes = [{ path: 'rescue', component: RescueScreen }];
