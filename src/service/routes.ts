/** The REST API: each route's schemas, and what it does. */
import type * as v from 'valibot';
import { distinctWarnings } from '../common/errors';
import { paymentFacts } from '../wallet/payments/views';
import { addVault, overview, paymentsOf, vaultPage, type Wallet } from '../wallet/savings';
import { fileWarnings } from '../wallet/savings/file/problems';
import { warnings as ladderWarnings } from '../wallet/savings/ladder-problems';
import { recordAt } from '../wallet/savings/records';
import { toJson } from '../common/json';
import type { OpenWallet } from './open-wallet';
import type { Payer } from './payer';
import { CreatedVault, History, MadePayment, NewPayment, NewVault, PaymentList, VaultList } from './schemas';

export interface Call<Body> {
  readonly body: Body;
  /** From the path's `{address}`. */
  readonly address: string;
  readonly idempotencyKey: string;
}

export interface Route<Body = unknown> {
  readonly method: 'GET' | 'POST';
  readonly path: string;
  readonly name: string;
  readonly summary: string;
  readonly body?: v.GenericSchema<unknown, Body>;
  readonly needsIdempotencyKey?: boolean;
  readonly reply: v.GenericSchema;
  run(call: Call<Body>): Uint8Array | Promise<Uint8Array>;
}

const route = <Body>(definition: Route<Body>): Route => definition as Route;

/** A payment's state also changes with the clock, so a list is kept only for a moment. */
const FRESH_FOR_MS = 5000;

/** Many clients read the same long list, so its bytes are made once for each state of the wallet. */
function cached(open: OpenWallet, make: (wallet: Wallet) => unknown): () => Uint8Array {
  let last: { from: readonly unknown[]; bytes: Uint8Array } | undefined;
  return () => {
    const { wallet } = open.parts;
    const from = [wallet.content, open.warnings, Math.floor(wallet.now() / FRESH_FOR_MS)];
    if (!last?.from.every((part, index) => part === from[index]))
      last = { from, bytes: toJson(make(wallet)) };
    return last.bytes;
  };
}

export function routesOf(open: OpenWallet, payer: Payer): Route[] {
  const { wallet, network } = open.parts;
  const only = <T extends { readonly network: string }>(items: readonly T[]): T[] =>
    items.filter((item) => item.network === network);
  const vaultList = cached(open, () => {
    const all = overview(wallet);
    const [vaults, ladders, totals] = [only(all.vaults), only(all.ladders), only(all.totals)];
    const warnings = distinctWarnings([
      ...(wallet.needsRepair ? [fileWarnings.usingSpare()] : []),
      ...open.warnings,
      ...(vaults.some(({ isFunding }) => isFunding) ? [ladderWarnings.notLocked()] : []),
    ]);
    return { vaults, ladders, totals, redemptions: only(all.openRedemptions), warnings };
  });

  return [
    route({
      method: 'GET',
      path: '/v1/vaults',
      name: 'listVaults',
      summary: 'The vaults, as they were last checked',
      reply: VaultList,
      run: vaultList,
    }),
    route({
      method: 'POST',
      path: '/v1/vaults',
      name: 'createVault',
      summary: 'Make a vault, and store it',
      body: NewVault,
      reply: CreatedVault,
      async run({ body: { until, label } }) {
        const {
          certificate: { vault },
          warnings,
        } = await addVault(wallet, { network, lock: { until }, label });
        return toJson({
          network,
          address: vault.addresses[0].address,
          locktime: vault.script.locktime,
          warnings,
        });
      },
    }),
    route({
      method: 'GET',
      path: '/v1/vaults/{address}/history',
      name: 'getHistory',
      summary: "One vault's deposits and spends, the newest first",
      reply: History,
      run({ address }) {
        const { card, history } = vaultPage(wallet, recordAt(wallet.content, address, network).id);
        return toJson({ checked: card.checked, history });
      },
    }),
    route({
      method: 'POST',
      path: '/v1/sync',
      name: 'sync',
      summary: 'Check every vault now, and go on with what is unfinished',
      reply: VaultList,
      run: () => open.syncFully().then(vaultList),
    }),
    route({
      method: 'GET',
      path: '/v1/payments',
      name: 'listPayments',
      summary: 'The payments, the oldest first',
      reply: PaymentList,
      run: cached(open, () => ({ payments: only(paymentsOf(wallet)).reverse().map(paymentFacts) })),
    }),
    route({
      method: 'POST',
      path: '/v1/payments',
      name: 'pay',
      summary: 'Pay from unlocked vaults. An unsent payment is stored, and is sent again by itself',
      body: NewPayment,
      needsIdempotencyKey: true,
      reply: MadePayment,
      async run({ body, idempotencyKey }) {
        const { payment, warnings } = await payer.pay(idempotencyKey, body);
        return toJson({ ...paymentFacts(payment), warnings });
      },
    }),
  ];
}
