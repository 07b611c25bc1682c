import type { Routes } from '@angular/router';
import { BalanceScreen } from './balance/balance-screen';
import { CreateScreen } from './create/create-screen';
import { importRoutes } from './import/import.routes';
import { paperRoutes } from './paper/paper.routes';
import { planRoutes } from './plans/plans.routes';
import { RedeemScreen } from './redeem/redeem-screen';
import { rescueRoutes } from './rescue/rescue.routes';
import { savingsRoutes } from './savings/savings.routes';
import { SettingsScreen } from './settings/settings-screen';
import { mayLeave } from './ui/leaving';
import { ClosedVaultScreen } from './vault/closed-vault-screen';
import { resolveVault } from './vault/open-vault';
import { VaultScreen } from './vault/vault-screen';
import { WelcomeScreen } from './welcome/welcome-screen';

export const routes: Routes = [
  {
    path: '',
    canActivateChild: [mayLeave],
    children: [
      { path: '', pathMatch: 'full', component: WelcomeScreen },
      { path: 'create', component: CreateScreen, data: { practice: false } },
      { path: 'practice', component: CreateScreen, data: { practice: true } },
      { path: 'vault/closed', component: ClosedVaultScreen },
      { path: 'vault/:id', component: VaultScreen, resolve: { opened: resolveVault } },
      { path: 'vault/:id/redeem', component: RedeemScreen, resolve: { opened: resolveVault } },
      { path: 'balance', component: BalanceScreen },
      { path: 'settings', component: SettingsScreen },
      ...paperRoutes,
      ...planRoutes,
      ...importRoutes,
      ...rescueRoutes,
      ...savingsRoutes,
    ],
  },
  { path: '**', redirectTo: '' },
];
