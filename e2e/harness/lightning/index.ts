/** All that a swap needs around it, on a node that the test started. Works from Vitest and from Playwright. */
import { setTimeout as sleep } from 'node:timers/promises';
import type { RegtestNode } from '../node';
import { startLnurlServer } from './lnurl-server';
import { startLightning } from './network';
import { SwapProvider } from './provider';

export { MINER_FEE_SATS, TIMEOUT_BLOCKS, type Cheat, type Switches } from './provider';

/** With `automatic`, the provider acts by itself, and not only when `pay`, `mine` or its `work` is called. */
export async function startSwapWorld(node: RegtestNode, { automatic = false } = {}) {
  const lightning = await startLightning(node);
  const provider = await new SwapProvider(node, lightning).open();
  const lnurl = await startLnurlServer(node, lightning.wallet);
  let isRunning = automatic;
  const running = (async () => {
    while (isRunning) await provider.work().then(() => sleep(250));
  })();

  return {
    lightning,
    provider,
    lnurl,
    /** The saver's Lightning wallet: `invoice(sats)`, `offer()` and `receivedSats`. */
    wallet: lightning.wallet,
    /** The wallet pays, and the provider locks its coins. The result is pending until they are claimed. */
    async pay(invoice: string) {
      const payment = lightning.wallet.pay(invoice);
      await provider.work();
      return payment;
    },
    /** The provider sees the mempool before the blocks, and acts again after them. */
    async mine(blocks = 1) {
      await provider.work();
      await node.mine(blocks);
      await provider.work();
    },
    reset() {
      provider.reset();
      lnurl.fault = undefined;
      lightning.wallet.refusesPayments = false;
      lightning.connect();
    },
    async stop() {
      isRunning = false;
      await running;
      await Promise.all([provider.server.stop(), lnurl.server.stop()]);
    },
  };
}

export type SwapWorld = Awaited<ReturnType<typeof startSwapWorld>>;
