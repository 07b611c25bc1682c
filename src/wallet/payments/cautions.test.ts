import { expect, test } from 'vitest';
import { cautionsFor, prepareSpeedUp, stopSending } from '../savings';
import { ANN, BOB, saver } from './testing/saver';

const caution = (code, text) => ({ code, message: expect.stringContaining(text) });

test('a second payment is told from one that only may be the second', async () => {
  const { wallet, world, prepare, pay, newVault, deposit } = await saver();
  const other = await newVault();
  await deposit(500_000n, other);
  expect(cautionsFor(wallet, await prepare())).toEqual([]);
  world.refusal = 'No.';
  const { txid } = await pay();
  const second = await prepare({ vaults: [other.vault], part: undefined });
  expect(cautionsFor(wallet, second)).toEqual([caution('PAID_BEFORE', 'already has a payment of 0.002')]);
  await stopSending(wallet, txid);
  expect(cautionsFor(wallet, second)).toEqual([caution('PAID_BEFORE', 'may have gone out')]);
});

test('the payment that would be cancelled is named', async () => {
  const { wallet, prepare, pay, evict } = await saver();
  await evict((await pay()).txid);
  expect(cautionsFor(wallet, await prepare({ destination: BOB }))).toEqual([
    caution('REPLACES_PAYMENT', `to ${ANN}`),
  ]);
});

test('only the wallet knows of a later payment from a rest that went to another vault', async () => {
  const { wallet, explorer, home, pay, newVault } = await saver();
  const other = await newVault();
  await pay({ part: { amountSats: 200_000n, restTo: other.address } });
  await pay({ vaults: [other.vault], destination: BOB, part: undefined });
  const faster = await prepareSpeedUp({ vaults: [home.vault], feeRate: 20 }, explorer);
  expect(cautionsFor(wallet, faster)).toEqual([caution('UNDOES_PAYMENT', 'would be undone')]);
});

test('coins should not move into a vault that the words do not cover, unless they come from it', async () => {
  const { wallet, prepare, cautions, newVault, deposit } = await saver();
  const [covered, alone] = [await newVault(), await newVault({ standAlone: true })];
  await deposit(500_000n, alone);
  const part = { amountSats: 200_000n, restTo: alone.address };
  expect(cautionsFor(wallet, await prepare({ part }))).toEqual([
    caution('NOT_COVERED_BY_WORDS', alone.address),
  ]);
  expect(await cautions({ destination: alone.address, part: undefined })).toEqual(['NOT_COVERED_BY_WORDS']);
  expect(await cautions({ destination: covered.address, part: undefined })).toEqual([]);
  expect(await cautions({ vaults: [alone.vault], part })).toEqual([]);
  await wallet.update(({ vaults }) => (vaults[2].network = 'btc-signet'));
  expect(await cautions({ part })).toEqual([]);
});
