/**
 * The payments model's sequences, with the real node as the first of the nodes. It judges every transaction that it
 * is offered and every block, and is reached through a real adapter. The other nodes' mempools are in memory.
 */
import { crypto, Transaction } from 'bitcoinjs-lib';
import { setTimeout as sleep } from 'node:timers/promises';
import { afterAll, beforeAll, expect, test } from 'vitest';
import type { Source, Watched } from '../../src/explorer/source';
import { entryOf, type Entry } from '../../src/explorer/testing/mempools';
import { checkSequences } from '../../src/wallet/testing/payments-model/check';
import { Network, type Mempool } from '../../src/wallet/testing/payments-model/network';
import { newHousehold, Play } from '../../src/wallet/testing/payments-model/play';
import { memorySource } from '../../src/wallet/testing/payments-model/sources';
import { startNode, type RegtestNode } from '../harness/node';
import { startElectrum, startEsplora } from '../harness/stand-ins';
import type { Deposit } from '../harness/stand-ins/chain';
import { RpcError } from '../harness/stand-ins/server';
import { sourceAt } from '../sources/testing/support';

const MS_PER_TURN = 3;
/** A deposit may reach only some nodes, so it is made here from coins that anyone can spend. */
const OP_TRUE = Uint8Array.of(0x51);
const PURSE = Uint8Array.of(0, 32, ...crypto.sha256(OP_TRUE));
const MOST_DEPOSITS = 15;

let node: RegtestNode;
let servers;

beforeAll(async () => {
  node = await startNode({ txindex: false });
  servers = { node, esplora: await startEsplora(node), electrum: await startElectrum(node) };
});
afterAll(async () => {
  await Promise.all([servers?.esplora.stop(), servers?.electrum.stop()]);
  await node?.stop();
});

const hexOf = ({ raw }: Entry) => Buffer.from(raw).toString('hex');

function realMempool(network: Network): Mempool {
  return {
    async held() {
      const entries = await node.rpc('getrawmempool', true);
      return Object.keys(entries)
        .sort((a, b) => entries[a].ancestorcount - entries[b].ancestorcount)
        .map((txid) => network.seen.get(txid));
    },
    offer: (entry) =>
      node.send(hexOf(entry)).then(
        () => undefined,
        (error) => (error instanceof RpcError ? error.message : Promise.reject(error)),
      ),
    async evict(txid) {
      if ((await node.rpc('getrawmempool')).includes(txid)) await node.evict(txid);
    },
    follow: async () => undefined,
  };
}

class RealNetwork extends Network {
  constructor(
    nodes: number,
    height: number,
    private readonly purse: Deposit[],
  ) {
    super(nodes);
    this.height = height;
    this.mempools[0] = realMempool(this);
  }

  protected override async addBlocks(entries: readonly Entry[], blocks: number) {
    for (let block = 0; block < blocks; block++)
      await node.rpc('generateblock', 'raw(51)', block === 0 ? entries.map(hexOf) : []);
    await super.addBlocks(entries, blocks);
  }

  override async reorganise(depth: number) {
    await node.reorganise(depth);
    await super.reorganise(depth);
  }

  protected override async fund({ outputScript }: Watched, sats: bigint) {
    const coin = this.purse.pop();
    const transaction = new Transaction();
    transaction.addInput(Buffer.from(coin.txid, 'hex').reverse(), coin.vout, 0xfffffffd);
    transaction.setWitness(0, [OP_TRUE]);
    transaction.addOutput(outputScript, sats);
    transaction.addOutput(PURSE, coin.sats - sats - 1000n);
    return entryOf(transaction);
  }
}

/** What goes through the adapter reaches the node unseen, so the network is told. */
function realSource(network: Network, kind: string): Source {
  const source = sourceAt(servers[kind], node);
  return {
    ...source,
    async broadcast(hex, signal) {
      const entry = entryOf(Transaction.fromHex(hex));
      network.seen.set(entry.txid, entry);
      const reply = await source.broadcast(hex, signal);
      if (reply.outcome === 'accepted') network.everTaken.add(entry.txid);
      return reply;
    },
  };
}

test('the rules of payments hold on the real node', { timeout: 3_600_000 }, async () => {
  const tally = {};
  let households = 0;
  await checkSequences(3, async (sequence) => {
    const purse = await node.fundMany(Array(MOST_DEPOSITS).fill({ outputScript: PURSE, sats: 1_100_000 }));
    await node.mine();
    const network = new RealNetwork(sequence.sources.length, (await node.tip()).height, purse);
    const source = (at: number) =>
      at === 0 ? realSource(network, sequence.sources[0]) : memorySource(network, at, sequence.sources[at]);
    const waitTurn = (rank: number) => sleep(rank * MS_PER_TURN);
    await new Play(await newHousehold(households++), network, { source, waitTurn }, tally).run(sequence);
  });
  expect(tally).toHaveProperty('paid');
});
