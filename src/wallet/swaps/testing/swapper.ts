/** A saver with a wallet, a chain in memory and a stand-in provider. */
import { Transaction } from 'bitcoinjs-lib';
import { parseAddress } from '../../../bitcoin/addresses';
import { entryOf } from '../../../explorer/testing/mempools';
import { ANN, saver } from '../../payments/testing/saver';
import type { SourceKind } from '../../testing/payments-model/sources';
import * as swaps from '..';
import { PROVIDER_URL, StandIn } from './stand-in';

export async function swapper(kinds?: SourceKind[]) {
  const base = await saver(kinds);
  const { network, world, wallet, explorer, home } = base;
  const provider = new StandIn({ height: () => network.height, now: () => world.now });
  const ports = { explorer, transport: provider.transport, now: () => world.now };
  const mine = (blocks = 1) => network.mine(0, blocks);
  const prepareOut = (to: string, more = {}) =>
    swaps.prepareSwapOut(
      { vaults: [home.vault], provider: PROVIDER_URL, to, restTo: ANN, feeRate: 2, ...more },
      ports,
    );
  return {
    ...{ ...base, provider, ports, mine, prepareOut },
    startIn: (more = {}) =>
      swaps.startSwapIn(
        {
          network: 'btc-regtest',
          provider: PROVIDER_URL,
          destination: home.address,
          amountSats: 100_000n,
          ...more,
        },
        ports,
      ),
    /** Stored in the wallet, and sent. */
    async sendOut(sats = 100_000) {
      const { invoice, preimage } = provider.newInvoice(sats);
      const prepared = await prepareOut(invoice);
      const [{ txid }] = (await swaps.sendSwapOut(prepared, ports, { wallet })).transactions;
      return { ...prepared, invoice, preimage, coin: { txid, valueSats: prepared.record.lockupSats } };
    },
    /** Pays the swap's address from outside. */
    async lock({ address, lockupSats }: swaps.SwapRecord, valueSats = lockupSats) {
      const { txid } = await base.deposit(valueSats, { ...home, ...parseAddress(address, 'btc-regtest') });
      return { txid, valueSats };
    },
    publish: (hex: string) => base.spread(entryOf(Transaction.fromHex(hex))),
    /** Through the wallet. */
    step: (record: swaps.SwapRecord, options = {}) =>
      swaps.stepSwap(record, swaps.walletSwaps(wallet), ports, options),
    /** From the record as it was first saved, with nothing remembered since. */
    stepAfresh: (record: swaps.SwapRecord, options = {}) =>
      swaps.stepSwap(record, swaps.memorySwaps(), ports, options),
    mineTo: (height: number) => mine(height - network.height),
    async held(address: string) {
      const { coins } = await explorer.coins([parseAddress(address, 'btc-regtest')]);
      return coins.map(({ valueSats }) => valueSats);
    },
  };
}
