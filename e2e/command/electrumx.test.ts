/** The command against real ElectrumX, with the limits that a public server has by default. */
import { afterAll, beforeAll, describe, expect, onTestFinished, test } from 'vitest';
import { unless } from '../../scripts/lib/not-run.js';
import { lackOfElectrumX } from '../../scripts/lib/peers.js';
import { parseAddress } from '../../src/bitcoin/addresses';
import { REGTEST_DESTINATION } from '../../src/bitcoin/testing/spends';
import { buildCommand } from '../harness/command';
import { startElectrumX } from '../harness/electrumx';
import { startNode } from '../harness/node';

const NETWORK = ['--network', 'btc-regtest'];
const scriptOf = (address) => parseAddress(address, 'btc-regtest').outputScript;

unless(lackOfElectrumX(), describe)('real ElectrumX', () => {
  let nestegg, node;
  beforeAll(async () => {
    nestegg = await buildCommand();
    node = await startNode({ medianTimePast: Date.parse('2026-06-01') / 1000 });
  });
  afterAll(async () => {
    await node?.stop();
    nestegg?.remove();
  });

  /** Each test has a server of its own, and so starts with no debt. */
  async function startServer() {
    const server = await startElectrumX(node);
    onTestFinished(() => server.stop());
    return server;
  }

  const inWallet = (name) => ['--wallet', name, '--password-file', nestegg.file('password', 'pass word\n')];

  async function vaultWith(deposits: number[]) {
    const { address, certificate } = await nestegg.json(['create', ...NETWORK, '--height', '10']);
    await node.fundMany(deposits.map((sats) => ({ outputScript: scriptOf(address), sats })));
    await node.mine();
    return { address, file: nestegg.file(`${address}.json`, certificate) };
  }

  describe.each(['tcp', 'ssl'])('over %s', (scheme) => {
    test('the words alone bring back a wallet, and what comes back redeems', async () => {
      const [lost, restored] = [inWallet(`lost-${scheme}`), inWallet(`restored-${scheme}`)];
      const { words } = await nestegg.json(['wallet', 'init', ...lost]);
      const vaults = [];
      for (const [until, kind] of Object.entries({ '2026-03-05': 'classic', '2031-07-19': 'taproot' })) {
        const lock = ['--until', until, '--kind', kind, '--allow-past'];
        const { address } = await nestegg.json(['create', ...lock, ...NETWORK, ...lost]);
        await node.fund(scriptOf(address), 400_000);
        vaults.push({ address, confirmedSats: 400_000 });
      }
      await node.mine();

      const via = ['--source', (await startServer()).sources[scheme]];
      const known = ['--words-file', nestegg.file('words', words), '--date', '2026-03-05', '2031-07-19'];
      const found = await nestegg.json(['wallet', 'restore', ...known, ...NETWORK, ...restored, ...via]);
      expect(found).toMatchObject({ status: 0, vaults });

      const to = ['--to', REGTEST_DESTINATION, '--fee-rate', '2', '--yes'];
      const { transactions } = await nestegg.json(['redeem', vaults[0].address, ...to, ...restored, ...via]);
      await node.mine();
      expect(await node.confirmations(transactions[0].txid)).toBe(1);
    });

    test('1,200 deposits are redeemed whole, and then sped up', async () => {
      const { address, file } = await vaultWith(Array(1200).fill(10_000));
      const server = await startServer();
      const via = ['--yes', '--source', server.sources[scheme]];
      const sent = await nestegg.json([
        'redeem',
        file,
        '--to',
        REGTEST_DESTINATION,
        '--fee-rate',
        '1',
        ...via,
      ]);
      expect(sent).toMatchObject({ status: 0, transactions: { length: 3 } });
      expect(sent.amountSats + sent.feeSats).toBe(12_000_000);
      expect(await node.coins(scriptOf(address))).toEqual([]);

      await server.caughtUp();
      const faster = await nestegg.json(['speed-up', file, '--fee-rate', '3', ...via]);
      expect(faster).toMatchObject({ status: 0, transactions: { length: 3 } });
      await node.mine();
      for (const { txid } of sent.transactions) expect(await node.confirmations(txid)).toBeNull();
      for (const { txid } of faster.transactions) expect(await node.confirmations(txid)).toBe(1);
    });
  });

  test('a debt outlives its connection, as on a public server', async () => {
    const { file } = await vaultWith([50_000]);
    const server = await startServer();
    const debts = [0];
    for (const source of Object.values(server.sources)) {
      expect(await nestegg.json(['balance', file, '--source', source])).toMatchObject({
        confirmedSats: 50_000,
      });
      // The server reports its state again once it has seen a new block.
      await node.mine();
      await server.caughtUp();
      debts.push(server.debt());
    }
    expect(debts[1]).toBeGreaterThan(0);
    expect(debts[2]).toBeGreaterThan(debts[1]);
  });
});
