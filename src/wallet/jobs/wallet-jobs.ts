/** Stretching passwords and deriving keys. */
import { argon2id } from '@noble/hashes/argon2.js';
import type { Branch, Candidate } from '../../bitcoin/keys/derivation';
import type { Stretching } from '../savings/file/envelope';
import type { JobGroup } from './job';

export const walletJobs = {
  'wallet.stretch': ({ password, memoryKib, passes, salt }: Stretching & { password: string }): Uint8Array =>
    argon2id(password.normalize('NFKC'), salt, { m: memoryKib, t: passes, p: 1, dkLen: 32 }),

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
