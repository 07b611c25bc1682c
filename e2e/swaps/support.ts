/** One node, one channel and one provider for a test file, and the ways in which its tests look at them. */
import { afterAll, afterEach, expect } from 'vitest';
import { parseAddress } from '../../src/bitcoin/addresses';
import { createVault } from '../../src/library/paper';
import { readCertificate } from '../../src/certificate/read';
import { memorySwaps, stepSwap, type SwapRecord } from '../../src/wallet/swaps';
import { startSwapWorld } from '../harness/lightning';
import { startNode } from '../harness/node';
import { startEsplora } from '../harness/stand-ins';
import { explorerOf } from '../savings/support';
import { nodeTransport } from '../sources/testing/support';

export const network = 'btc-regtest';
export const VAULT_SATS = 400_000n;
export const SWAP_SATS = 100_000n;
/** The stand-in's prices for that amount: 0.5% or 0.1%, and 300 sats. */
export const LOCKUP_IN_SATS = 99_200n;
export const LOCKUP_OUT_SATS = 100_400n;
/** More than any one transaction costs at the stand-in's estimates. */
const MOST_FEE_SATS = 2000n;

export async function setUpSwaps() {
  // Like most users' nodes, it cannot look a confirmed transaction up.
  const node = await startNode({ txindex: false });
  /** Lets a test step in when the product broadcasts. */
  const hooks = { send: undefined as ((send: () => Promise<string>) => Promise<string>) | undefined };
  const send = (hex: string) => (hooks.send ? hooks.send(() => node.send(hex)) : node.send(hex));
  const [world, esplora] = await Promise.all([
    startSwapWorld(node),
    startEsplora({ network, index: node.index, send }),
  ]);
  afterEach(() => {
    hooks.send = undefined;
    esplora.reset();
    world.reset();
  });
  afterAll(async () => {
    await Promise.all([world.stop(), esplora.stop()]);
    await node.stop();
  });

  const scriptOf = (address: string) => parseAddress(address, network).outputScript;
  const balance = async (address: string) =>
    (await node.coins(scriptOf(address))).reduce((sum, { sats }) => sum + BigInt(sats), 0n);
  const newVault = () => createVault({ network, height: 10, allowPast: true });
  /** A new explorer each time, since one remembers the tip. */
  const ports = (sources: unknown[] = [esplora]) => ({
    explorer: explorerOf(sources),
    transport: nodeTransport(),
    now: Date.now,
  });

  return {
    ...{ node, world, esplora, hooks, scriptOf, balance, newVault, ports },
    mempool: (): Promise<string[]> => node.rpc('getrawmempool'),

    async fundedVault(sats = VAULT_SATS) {
      const made = await newVault();
      await node.fund(scriptOf(made.address), sats);
      await world.mine();
      return { ...made, vault: readCertificate(made.certificate).vault, restTo: (await newVault()).address };
    },

    /** Each call takes a step. One that `forgets` knows only the first record, like a file without its log. */
    stepper(first: SwapRecord, { sources = undefined, forgets = false } = {}) {
      let record = first;
      return async (options = {}) => {
        const result = await stepSwap(record, memorySwaps(), ports(sources), options);
        if (!forgets) record = result.record;
        return { ...result.view, transactions: result.transactions, warnings: result.warnings };
      };
    },

    /** Blocks that pass over whatever waits. */
    async mineEmpty(blocks = 1) {
      for (let block = 0; block < blocks; block++) await node.rpc('generateblock', 'raw(51)', []);
      await world.provider.work();
    },

    async mineTo(height: number) {
      await world.mine(height - (await node.tip()).height);
    },

    /** The address holds that much, less the fees of so many transactions. */
    async expectAbout(address: string, sats: bigint, transactions = 1n) {
      const held = await balance(address);
      expect(held).toBeLessThan(sats);
      expect(held).toBeGreaterThan(sats - MOST_FEE_SATS * transactions);
    },

    /** What the Lightning wallet got for a payment hash, in satoshis. */
    received: (paymentHash: string) => (world.wallet.receivedMsat.get(paymentHash) ?? 0n) / 1000n,
  };
}
