import type { Vault } from '../../bitcoin/vault/vault';
import { waysOf } from '../../bitcoin/vault/ways';
import { practiceDestination } from '../../wallet/practice';
import type { PracticeMethods } from '../messages/vaults';
import { problems } from '../problems';
import type { Session } from '../session';
import { noParams, vaultRef, type Handlers } from './handler';

const DEPOSIT_SATS = 1_000_000n;

function practiceVault(session: Session, vaultId: string): Vault {
  const { vault } = session.vaults.get(vaultId);
  if (vault.network !== 'practice') throw problems.practiceOnly();
  return vault;
}

export const practiceHandlers: Handlers<PracticeMethods> = {
  'practice.deposit': {
    params: vaultRef,
    run({ vaultId }, { session }) {
      session.practice.deposit(practiceVault(session, vaultId).addresses[0].outputScript, DEPOSIT_SATS);
      return { depositedSats: DEPOSIT_SATS };
    },
  },

  'practice.skipToUnlock': {
    params: vaultRef,
    run({ vaultId }, { session }) {
      session.practice.skipPast(waysOf(practiceVault(session, vaultId)));
      return null;
    },
  },

  'practice.destination': { params: noParams, run: () => ({ address: practiceDestination() }) },
};
