import { expect, test } from 'vitest';
import { ANN, saver } from '../wallet/payments/testing/saver';
import { Payer } from './payer';

async function service() {
  const one = await saver();
  const { explorer, home } = one;
  const payerOf = (wallet) => new Payer({ wallet, explorer, network: 'btc-regtest' }, [ANN]);
  const part = { amountSats: 200_000, restTo: home.address };
  return { ...one, payerOf, request: { vaults: [home.address], to: ANN, feeRate: 2, part } };
}

test('a second key is not answered with the first payment, while the sources still list its coins', async () => {
  const { wallet, payerOf, request, evict, sync, states } = await service();
  const payer = payerOf(wallet);
  const { payment } = await payer.pay('first', request);
  await evict(payment.txids[0]);
  await expect(payer.pay('second', request)).rejects.toMatchObject({ status: 409, code: 'REPLACES_PAYMENT' });
  await sync();
  await payer.pay('second', request);
  expect(states()).toEqual(['sent', 'sent']);
});

test('two services on one wallet do not make one payment for two keys', async () => {
  const { wallet, payerOf, request, reopen } = await service();
  const payers = [payerOf(wallet), payerOf(await reopen())];
  const results = await Promise.allSettled(payers.map((payer, index) => payer.pay(`key ${index}`, request)));
  expect(results.map(({ status }) => status).sort()).toEqual(['fulfilled', 'rejected']);
  expect((await reopen()).content.orders).toHaveLength(1);
});
