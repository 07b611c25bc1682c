/** Honest servers whose mempools differ, in front of the real node, and no wallet. */
import { afterAll, beforeAll, expect, test } from 'vitest';
import { REGTEST_DESTINATION as destination } from '../../src/bitcoin/testing/spends';
import { checkBalance } from '../../src/wallet/redeem/balance';
import { prepareRedemption } from '../../src/wallet/redeem/prepare-redemption';
import { testWallet } from '../../src/wallet/savings/testing/wallets';
import { startNode } from '../harness/node';
import { startEsplora } from '../harness/stand-ins';
import { explorerOf, vaultUntil } from '../savings/support';
import { started } from '../sources/testing/support';

let node;

beforeAll(async () => void (node = await startNode()));
afterAll(() => node?.stop());

test('a payment that two of four servers refused counts once, and its coin is not spent again', async () => {
  const { vault, address, outputScript } = await vaultUntil(await testWallet(), '2021-01-01');
  await node.fund(outputScript, 1_000_000);
  await node.mine();
  const servers = await Promise.all([0, 1, 2, 3].map(() => started(startEsplora(node))));
  const explorer = explorerOf(servers);
  const request = {
    vaults: [vault],
    destination,
    feeRate: 2,
    part: { amountSats: 200_000n, restTo: address },
  };
  const payment = await prepareRedemption(request, explorer);
  const [{ txid }] = await payment.sign();
  await payment.broadcast(explorer);
  // One of each half answers first.
  servers.forEach((server, at) => server.set({ hide: at % 2 ? [txid] : [], delayMs: at < 2 ? 0 : 100 }));

  const restSats = payment.summary.rest.valueSats;
  expect(await checkBalance(vault, explorer)).toMatchObject({ confirmedSats: 0n, pendingSats: restSats });
  const { drafts } = await prepareRedemption(request, explorer);
  expect(drafts.flatMap(({ inputs }) => inputs)).toMatchObject([{ txid, valueSats: restSats }]);
});
