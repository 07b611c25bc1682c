/** Stand-ins for hardware wallets: see signer.py. */
import { entropyToMnemonic, mnemonicToSeedSync } from 'bip39';
import { networks } from 'bitcoinjs-lib';
import { execFileSync } from 'node:child_process';
import { fileURLToPath } from 'node:url';
import { pythonPathOf } from '../../scripts/lib/python-judges.js';
import { bip32 } from '../../src/bitcoin/keys/bip32';

export const SIGNER_LIBRARIES = 'Signer libraries';

export function device(number: number) {
  const words = entropyToMnemonic(Buffer.alloc(16, number));
  const master = bip32().fromSeed(mnemonicToSeedSync(words), networks.testnet);
  const account = master.derivePath("48'/1'/0'/2'");
  const [xfp, xpub] = [Buffer.from(master.fingerprint).toString('hex'), account.neutered().toBase58()];
  return {
    xpub,
    xprv: account.toBase58(),
    key: `[${xfp}/48h/1h/0h/2h]${xpub}`,
    coldcardExport: JSON.stringify({ xfp: xfp.toUpperCase(), bip48_2: { deriv: 'm/48h/1h/0h/2h', xpub } }),
    /** Registers the policy, and signs each PSBT. */
    run(policy, psbts: Uint8Array[] = []) {
      const script = fileURLToPath(new URL('signer.py', import.meta.url));
      const input = JSON.stringify({
        words,
        policy,
        psbts: psbts.map((psbt) => Buffer.from(psbt).toString('base64')),
      });
      const env = { ...process.env, PYTHONPATH: pythonPathOf(SIGNER_LIBRARIES) };
      return JSON.parse(execFileSync('python3', [script], { input, env, encoding: 'utf8' }));
    },
  };
}
