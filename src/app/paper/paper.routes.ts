import type { Routes } from '@angular/router';
import { GiftScreen } from './gift-screen';
import { ReceiveScreen } from './receive-screen';

export const paperRoutes: Routes = [
  { path: 'gift', component: GiftScreen },
  { path: 'gift/receive', component: ReceiveScreen },
];
