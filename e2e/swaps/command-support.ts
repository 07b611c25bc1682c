/** The built command, with the options that every swap needs. */
import { spawn } from 'node:child_process';
import { once } from 'node:events';
import { afterAll } from 'vitest';
import { buildCommand } from '../harness/command';
import { network, setUpSwaps, VAULT_SATS } from './support';

export async function setUpCommand() {
  const [rig, nestegg] = await Promise.all([setUpSwaps(), buildCommand()]);
  afterAll(() => nestegg.remove());
  const source = ['--network', network, '--source', rig.esplora.source];
  const provider = ['--swap-provider', rig.world.provider.url];
  const inWallet = [
    '--wallet',
    'savings',
    '--password-file',
    nestegg.file('password', 'maple orbit velvet drum'),
  ];
  await nestegg.json(['wallet', 'init', ...inWallet]);
  let count = 0;

  /** A vault that only the wallet holds. It is unlocked, and empty. */
  async function walletVault(): Promise<string> {
    const lock = ['--height', '10', '--allow-past', '--network', network];
    return (await nestegg.json(['create', ...lock, ...inWallet])).address;
  }

  return {
    ...{ ...rig, nestegg, source, inWallet, walletVault },
    newFile: () => `swap-${++count}.json`,
    run: (...args: string[]) => nestegg.json([...args, ...source]),
    swapIn: (address: string) => ['swap', 'in', address, '--amount', '0.001', ...provider],
    redeem: (from: string, to: string, restTo: string) => [
      ...['redeem', from, '--to', to, '--rest-to', restTo],
      ...['--fee-rate', '2', '--yes', ...provider],
    ],

    /** A certificate's file. */
    async paperVault() {
      const made = await rig.fundedVault();
      return { ...made, name: nestegg.file(`${made.address}.json`, made.certificate) };
    },

    async fundedWalletVault() {
      const address = await walletVault();
      await rig.node.fund(rig.scriptOf(address), VAULT_SATS);
      await rig.world.mine();
      return { name: address, address, restTo: (await rig.newVault()).address };
    },

    /** `arm` arranges for its `kill` to be called. Fails unless that is how the command ends. */
    async runUntilKilled(args: string[], arm: (kill: () => Promise<unknown>) => void) {
      const env = { ...process.env, NESTEGG_HOME: nestegg.folder };
      const child = spawn(process.execPath, [nestegg.bin, ...args, ...source], { cwd: nestegg.folder, env });
      let output = '';
      for (const stream of [child.stdout, child.stderr]) stream.on('data', (text) => (output += text));
      const closed = once(child, 'close');
      arm(() => (child.kill('SIGKILL'), closed));
      await closed;
      if (!child.killed) throw new Error(`The command ended by itself: ${output}`);
      return output;
    },
  };
}
