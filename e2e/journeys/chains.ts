/** Adds a chain, and a stand-in source in front of it, to the app fixtures. */
import { cashAddressToLockingBytecode, lockingBytecodeToCashAddress } from '@bitauth/libauth';
import { address as addresses, networks } from 'bitcoinjs-lib';
import { test as base, type App } from '../harness/apps';
import { startNode, type RegtestNode } from '../harness/node';
import { BchChain, startElectrum, startEsplora, type StandIn } from '../harness/stand-ins';
import { inTwoYears } from './steps';

export { expect } from '../harness/apps';

export interface TestChain {
  chain: RegtestNode | BchChain;
  standIn: StandIn;
  /** The launch options of an app that uses it. */
  connected: { settings: { network: 'btc-regtest' | 'bch-regtest' }; sources: string[] };
  scriptOf(address: string): Uint8Array;
  destination: { address: string; script: Uint8Array };
}

const connectedTo = ({ network }, { source }) => ({ settings: { network }, sources: [source] });

/* eslint-disable no-empty-pattern -- Playwright reads a fixture's needs from this pattern. */
export const test = base.extend<{ btc: TestChain; bch: TestChain }>({
  async btc({}, use) {
    const chain = await startNode();
    const standIn = await startEsplora(chain);
    const script = Buffer.from(`0014${'5a'.repeat(20)}`, 'hex');
    await use({
      chain,
      standIn,
      connected: connectedTo(chain, standIn),
      scriptOf: (address) => addresses.toOutputScript(address, networks.regtest),
      destination: { address: addresses.fromOutputScript(script, networks.regtest), script },
    });
    await standIn.stop();
    await chain.stop();
  },
  async bch({}, use) {
    const chain = new BchChain();
    const standIn = await startElectrum(chain, { scheme: 'ws' });
    const script = Uint8Array.from(Buffer.from(`76a914${'5a'.repeat(20)}88ac`, 'hex'));
    const { address } = lockingBytecodeToCashAddress({ bytecode: script, prefix: 'bchreg' });
    await use({
      chain,
      standIn,
      connected: connectedTo(chain, standIn),
      scriptOf: (address) => cashAddressToLockingBytecode(address).bytecode,
      destination: { address, script },
    });
    await standIn.stop();
  },
});

/** A vault that holds a million satoshis and has unlocked, made past the screens. Ends on the vault's screen. */
export async function unlockedVault(app: App, { chain, scriptOf }: TestChain) {
  const { until, locktime } = inTwoYears();
  const vault = await app.call('vault.create', { network: chain.network, lock: { until } });
  await chain.fund(scriptOf(vault.address), 1_000_000);
  await chain.setMedianTimePast(locktime + 1);
  await app.page.evaluate((id) => (location.hash = `/vault/${id}`), vault.vaultId);
  return vault;
}
