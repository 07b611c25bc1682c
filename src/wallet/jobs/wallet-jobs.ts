/** Stretching passwords and deriving keys. */
import type { Branch, Candidate } from '../../bitcoin/keys/derivation';
import type { Stretching } from '../savings/file/envelope';
import { argon2id } from './argon2';
import type { JobGroup } from './job';

export const walletJobs = {
  'wallet.stretch': ({ password, ...stretching }: Stretching & { password: string }): Promise<Uint8Array> =>
    argon2id(new TextEncoder().encode(password.normalize('NFKC')), stretching),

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
