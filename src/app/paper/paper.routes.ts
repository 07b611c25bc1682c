import type { Routes } from '@angular/router';

export const paperRoutes: Routes = [];
