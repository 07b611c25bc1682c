import type { Routes } from '@angular/router';
import { resolveVault } from '../vault/open-vault';

export const savingsRoutes: Routes = [
  {
    path: 'wallet',
    loadComponent: async () => (await import('./wallet-gate')).WalletGate,
    children: [
      { path: '', loadComponent: async () => (await import('./home/home-screen')).HomeScreen },
      {
        path: 'vault/:savedId',
        loadComponent: async () => (await import('./vault/saved-vault-screen')).SavedVaultScreen,
      },
      { path: 'ladder', loadComponent: async () => (await import('./ladder-screen')).LadderScreen },
      {
        path: 'ladder/:ladderId',
        loadComponent: async () => (await import('./ladder/ladder-page')).LadderPage,
      },
      {
        path: 'ladder/:ladderId/fill',
        loadComponent: async () => (await import('./ladder/fill-screen')).FillScreen,
      },
      { path: 'redeem', loadComponent: async () => (await import('./spend/spend-screen')).SpendScreen },
      {
        path: 'speed-up/:txid',
        loadComponent: async () => (await import('./spend/speed-up-screen')).SpeedUpScreen,
      },
      { path: 'search', loadComponent: async () => (await import('./search-screen')).SearchScreen },
      { path: 'manage', loadComponent: async () => (await import('./manage-screen')).ManageScreen },
    ],
  },
  {
    path: 'vault/:id/speed-up',
    loadComponent: async () => (await import('./spend/speed-up-screen')).SpeedUpScreen,
    resolve: { opened: resolveVault },
  },
];
