import type { Routes } from '@angular/router';
import { CardScreen } from '../proof/card-screen';
import { ProofScreen } from '../proof/proof-screen';
import { NewPsbtScreen } from '../psbt/new-psbt-screen';
import { PsbtScreen } from '../psbt/psbt-screen';
import { resolveVault } from '../vault/open-vault';
import { PlanScreen } from './plan-screen';
import { RenewScreen } from './renew-screen';

const resolve = { opened: resolveVault };

export const planRoutes: Routes = [
  { path: 'plan', component: PlanScreen },
  { path: 'proof', component: CardScreen },
  { path: 'vault/:id/proof', component: ProofScreen, resolve },
  { path: 'vault/:id/psbt', component: PsbtScreen, resolve },
  { path: 'vault/:id/psbt/new', component: NewPsbtScreen, resolve },
  { path: 'vault/:id/renew', component: RenewScreen, resolve },
];
