import type { Routes } from '@angular/router';

export const rescueRoutes: Routes = [];
