import type { Routes } from '@angular/router';
import { resolveVault } from '../vault/open-vault';

const resolve = { opened: resolveVault };

export const planRoutes: Routes = [
  { path: 'plan', loadComponent: async () => (await import('./plan-screen')).PlanScreen },
  { path: 'proof', loadComponent: async () => (await import('../proof/card-screen')).CardScreen },
  {
    path: 'vault/:id/proof',
    loadComponent: async () => (await import('../proof/proof-screen')).ProofScreen,
    resolve,
  },
  {
    path: 'vault/:id/device',
    loadComponent: async () => (await import('../device/device-screen')).DeviceScreen,
    resolve,
  },
  {
    path: 'vault/:id/psbt',
    loadComponent: async () => (await import('../psbt/psbt-screen')).PsbtScreen,
    resolve,
  },
  {
    path: 'vault/:id/psbt/new',
    loadComponent: async () => (await import('../psbt/new-psbt-screen')).NewPsbtScreen,
    resolve,
  },
  {
    path: 'vault/:id/postpone',
    loadComponent: async () => (await import('./postpone-screen')).PostponeScreen,
    resolve,
  },
  {
    path: 'vault/:id/renew',
    loadComponent: async () => (await import('./renew-screen')).RenewScreen,
    resolve,
  },
];
