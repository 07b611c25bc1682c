/**
 * Every screen but the first. Opening a certificate and its vault come with this file, and so does all that they share
 * with other screens: loaded apart, they would cost a phone's first visit some fifty requests.
 */
import { MAT_FORM_FIELD_DEFAULT_OPTIONS } from '@angular/material/form-field';
import type { Routes } from '@angular/router';
import { importRoutes } from './import/import.routes';
import { paperRoutes } from './paper/paper.routes';
import { planRoutes } from './plans/plans.routes';
import { rescueRoutes } from './rescue/rescue.routes';
import { savingsRoutes } from './savings/savings.routes';
import { swapRoutes } from './swaps/swaps.routes';
import { resolveVault } from './vault/open-vault';
import { VaultScreen } from './vault/vault-screen';

export const screenRoutes: Routes = [
  {
    path: '',
    providers: [
      {
        provide: MAT_FORM_FIELD_DEFAULT_OPTIONS,
        useValue: { appearance: 'outline', subscriptSizing: 'dynamic' },
      },
    ],
    children: [
      {
        path: 'create',
        loadComponent: async () => (await import('./create/create-screen')).CreateScreen,
        data: { practice: false },
      },
      {
        path: 'practice',
        loadComponent: async () => (await import('./create/create-screen')).CreateScreen,
        data: { practice: true },
      },
      {
        path: 'vault/closed',
        loadComponent: async () => (await import('./vault/closed-vault-screen')).ClosedVaultScreen,
      },
      {
        path: 'vault/:id',
        component: VaultScreen,
        resolve: { opened: resolveVault },
      },
      {
        path: 'vault/:id/redeem',
        loadComponent: async () => (await import('./redeem/redeem-screen')).RedeemScreen,
        resolve: { opened: resolveVault },
      },
      {
        path: 'vault/:id/offline',
        loadComponent: async () => (await import('./offline/offline-screen')).OfflineScreen,
        resolve: { opened: resolveVault },
      },
      { path: 'exit/:id', loadComponent: async () => (await import('./ark/exit-screen')).ExitScreen },
      {
        path: 'balance',
        loadComponent: async () => (await import('./balance/balance-screen')).BalanceScreen,
      },
      {
        path: 'settings',
        loadComponent: async () => (await import('./settings/settings-screen')).SettingsScreen,
      },
      ...paperRoutes,
      ...planRoutes,
      ...importRoutes,
      ...rescueRoutes,
      ...savingsRoutes,
      ...swapRoutes,
    ],
  },
];
