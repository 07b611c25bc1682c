import { expect, test } from 'vitest';
import { parseAddress } from '../bitcoin/addresses';
import { ANN, saver } from '../wallet/payments/testing/saver';
import { addLadder } from '../wallet/savings';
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

test("a ladder's funding address is neither paid from nor, unless allowed, paid", async () => {
  const { wallet, payerOf, request, deposit, states } = await service();
  const network = 'btc-regtest';
  const ladder = { network, lock: { until: '2030-01-01' }, every: 'year', count: 2 };
  const { fundingAddress } = await addLadder(wallet, ladder);
  await deposit(500_000n, parseAddress(fundingAddress, network));
  const pay = (more) => payerOf(wallet).pay('key', { ...request, ...more });
  await expect(pay({ vaults: [...request.vaults, fundingAddress] })).rejects.toMatchObject({
    status: 409,
    code: 'FUNDING_ADDRESS',
  });
  await expect(pay({ to: fundingAddress })).rejects.toMatchObject({ status: 403 });
  expect(states()).toEqual([]);
});
