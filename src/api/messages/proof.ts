import type { NetworkId } from '../../common/networks';
import type { Method } from './envelope';
import type { VaultRef } from './vaults';

export type SignatureForm = 'bip322' | 'bip46';

export interface LockProofView {
  /** `passed` goes by the computer's clock. `unproven`: no one lock holds for every way. */
  readonly verdict: 'locked' | 'passed' | 'unproven';
  readonly statement: string;
}

export interface MessageProofView {
  readonly form: SignatureForm;
  readonly address: string;
  /** Exactly what the signature shows, and what it does not. */
  readonly proves: string;
}

/** BIP 322 needs only an address. */
export type ProofSubject = VaultRef | { readonly network: NetworkId; readonly address: string };

export interface ProofMethods {
  'proof.lock': Method<VaultRef, LockProofView>;
  /** The forms that this certificate can sign, the usual one first. */
  'proof.forms': Method<VaultRef, readonly SignatureForm[]>;
  /** `CANCELLED` unless the user confirms. */
  'proof.sign': Method<
    VaultRef & { readonly message: string; readonly form: SignatureForm },
    MessageProofView & { readonly signature: string }
  >;
  /** `BAD_SIGNATURE` unless it is valid. */
  'proof.verify': Method<
    { readonly subject: ProofSubject; readonly message: string; readonly signature: string },
    MessageProofView
  >;
}
