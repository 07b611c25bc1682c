import { expect, test } from 'vitest';
import { addLadder } from '../../wallet/savings';
import { testWallet } from '../../wallet/savings/testing/wallets';
import { newsOf } from './news';

test.each([
  ['paid', ['A payment is confirmed']],
  ['failed', ['A payment did not go through']],
  ['unknown', ['A payment has probably arrived']],
  ['stopped', ['A payment did not go through']],
  ['sent', []],
  ['unsent', []],
])('news of a payment that is %s', (state, titles) => {
  const news = newsOf({ content: { vaults: [], payments: [], swaps: [] } }, [
    { type: 'payment', paymentId: 'a', state },
  ]);
  expect(news.map(({ title }) => title)).toEqual(titles);
});

test('a ladder is named for its funding address, and a fill is told once', async () => {
  const wallet = await testWallet();
  const terms = { network: 'btc', lock: { until: '2030-01-01' }, every: 'year', count: 3, label: 'Rent' };
  const { ladderId } = await addLadder(wallet, terms);
  const events = wallet.content.vaults.map(({ id }) => ({
    type: 'deposit',
    savedId: id,
    txid: 'a',
    sats: 100_000n,
  }));
  expect(newsOf(wallet, events)).toMatchObject([
    { detail: 'Rent: 0.003 BTC.', ladderId },
    { detail: 'Rent, at its funding address: 0.001 BTC.', ladderId },
  ]);
});
