/** A wallet with unlocked vaults, over stand-in sources that each have a mempool of their own. */
import { addressOfScript } from '../../../bitcoin/addresses';
import type { Explorer } from '../../../explorer/explorer';
import { poolOver } from '../../../explorer/testing/fake-chain';
import { prepareRedemption } from '../../redeem/prepare-redemption';
import * as savings from '../../savings';
import { PASSWORD, testPorts, testWallet, TODAY } from '../../savings/testing/wallets';
import { Network } from '../../testing/payments-model/network';
import { memorySource, type SourceKind } from '../../testing/payments-model/sources';

export const addressNumbered = (number: number) => {
  const outputScript = Uint8Array.of(0, 20, ...Array(20).fill(number));
  return { address: addressOfScript(outputScript, 'btc-regtest'), outputScript };
};
export const [ANN, BOB] = [addressNumbered(1).address, addressNumbered(2).address];
export const codes = (warnings) => warnings.map(({ code }) => code);

export async function saver(kinds: SourceKind[] = ['esplora']) {
  const network = new Network(kinds.length);
  /** `refusal` stands for a full mempool. `offered` has the txid of whatever was broadcast. */
  const world = { now: TODAY, refusal: undefined as string | undefined, offered: [] as string[] };
  const ports = testPorts({ clock: { now: () => world.now, timeZone: () => 'UTC' } });
  const wallet = await testWallet(ports);
  const pool = poolOver(kinds.map((kind, node) => memorySource(network, node, kind)));
  const explorer: Explorer = {
    ...pool,
    async broadcast(transaction) {
      world.offered.push(transaction.txid);
      return world.refusal ? { sent: false, reason: world.refusal } : pool.broadcast(transaction);
    },
  };

  let days = 0;
  async function newVault(more = {}) {
    const lock = { until: `2026-02-0${++days}` };
    const request = { network: 'btc-regtest', kind: 'segwit', lock, allowPast: true, ...more } as const;
    const { certificate } = await savings.addVault(wallet, request);
    return {
      id: wallet.content.vaults.at(-1).id,
      vault: certificate.vault,
      ...certificate.vault.addresses[0],
    };
  }
  const home = await newVault();
  const spread = (entry) => Promise.all(kinds.map((_, node) => network.offer(node, entry)));
  async function deposit(sats = 1_000_000n, to = home) {
    const entry = await network.newDeposit(to, sats);
    await spread(entry);
    return entry;
  }
  await deposit();
  await network.mine(0);

  const part = { amountSats: 200_000n, restTo: home.address };
  const prepare = (more = {}) =>
    prepareRedemption({ vaults: [home.vault], destination: ANN, feeRate: 2, part, ...more }, explorer);
  const send = (redemption) => savings.sendRedemption(wallet, redemption, explorer);
  const fromPaper = async (redemption) =>
    (await savings.signAndSend(redemption, pool, undefined)).transactions;
  return {
    ...{ network, world, ports, wallet, explorer, home, newVault, deposit, spread, prepare, send, fromPaper },
    pay: async (more = {}) => (await send(await prepare(more)))[0],
    cautions: async (more = {}) => codes(savings.cautionsFor(wallet, await prepare(more))),
    /** Gives the news of payments. */
    async sync(daysLater = 0, options = {}) {
      world.now += daysLater * 86_400_000;
      const { events } = await savings.syncWallet(wallet, 'btc-regtest', explorer, options);
      return events.flatMap((event) => (event.type === 'payment' ? event.state : []));
    },
    evict: (txid: string, nodes = kinds.map((_, node) => node)) =>
      Promise.all(nodes.map((node) => network.mempools[node].evict(txid))),
    mempool: async () => (await network.mempools[0].held()).map(({ txid }) => txid),
    /** Oldest first. */
    states: () =>
      savings
        .paymentsOf(wallet)
        .map(({ state }) => state)
        .reverse(),
    totalSats() {
      const [{ lockedSats, readySats, pendingSats }] = savings.overview(wallet).totals;
      return lockedSats + readySats + pendingSats;
    },
    reopen: () => savings.Wallet.open(ports, PASSWORD),
  };
}
