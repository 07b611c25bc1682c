/** Stretching passwords and deriving keys. */
import { argon2id } from 'hash-wasm';
import type { Branch, Candidate } from '../../bitcoin/keys/derivation';
import type { Stretching } from '../savings/file/envelope';
import type { JobGroup } from './job';

export const walletJobs = {
  'wallet.stretch': ({
    password,
    memoryKib,
    passes,
    salt,
  }: Stretching & { password: string }): Promise<Uint8Array> =>
    argon2id({
      password: new TextEncoder().encode(password.normalize('NFKC')),
      salt,
      memorySize: memoryKib,
      iterations: passes,
      parallelism: 1,
      hashLength: 32,
      outputType: 'binary',
    }),

  'wallet.addresses': async (input: {
    seed: Uint8Array;
    branch: Branch;
    locktimes: readonly number[];
  }): Promise<Candidate[]> => {
    // Loaded late, so that opening a wallet does not wait for the curve.
    const { Keychain } = await import('../../bitcoin/keys/derivation');
    return new Keychain(input.seed).addresses(input.branch, input.locktimes);
  },
} satisfies JobGroup<'wallet'>;
