import type { Routes } from '@angular/router';
import { resolveVault } from '../vault/open-vault';
import { HomeScreen } from './home/home-screen';
import { LadderScreen } from './ladder-screen';
import { ManageScreen } from './manage-screen';
import { SearchScreen } from './search-screen';
import { SpeedUpScreen } from './spend/speed-up-screen';
import { SpendScreen } from './spend/spend-screen';
import { SavedVaultScreen } from './vault/saved-vault-screen';
import { WalletGate } from './wallet-gate';

export const savingsRoutes: Routes = [
  {
    path: 'wallet',
    component: WalletGate,
    children: [
      { path: '', component: HomeScreen },
      { path: 'vault/:savedId', component: SavedVaultScreen },
      { path: 'ladder', component: LadderScreen },
      { path: 'redeem', component: SpendScreen },
      { path: 'speed-up/:txid', component: SpeedUpScreen },
      { path: 'search', component: SearchScreen },
      { path: 'manage', component: ManageScreen },
    ],
  },
  { path: 'vault/:id/speed-up', component: SpeedUpScreen, resolve: { opened: resolveVault } },
];
