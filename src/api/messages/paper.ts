import type { Gift, PrintoutVerdict } from '../../common/gift';
import type { NetworkId } from '../../common/networks';
import type { Method, NoParams } from './envelope';
import type { DeviceChoice, NewVault, VaultRef, VaultView } from './vaults';

export type PaperChoice = 'A4' | 'Letter';

/** Where a page goes. `pdf` needs the desktop. */
export type Outlet = 'print' | 'pdf' | 'html' | 'text';

export interface Delivery {
  readonly outlet: Outlet;
  readonly paper: PaperChoice;
}

/** `done` is false when the user backs out of the system's dialog. */
export interface Delivered {
  readonly done: boolean;
}

export interface NewGift extends NewVault, DeviceChoice {
  readonly gift: Gift;
  readonly publicKey?: string;
  readonly passphrase?: string;
}

export interface PaperMethods {
  'certificate.deliver': Method<VaultRef & Delivery & { readonly part: 'full' | 'public' }, Delivered>;
  'certificate.saveCalendar': Method<VaultRef, Delivered>;
  /** Desktop only. */
  'certificate.saveRecoveryKit': Method<NoParams, Delivered>;
  /** Hands the page a secret. `CANCELLED` unless the user confirms. */
  'certificate.reveal': Method<VaultRef, { readonly text: string }>;
  'certificate.check': Method<VaultRef & { readonly text: string }, { readonly verdict: PrintoutVerdict }>;
  'certificate.unlock': Method<VaultRef & { readonly passphrase: string }, VaultView>;
  /** A page with placeholders where the codes will be. */
  'gift.preview': Method<
    { readonly network: NetworkId; readonly gift: Gift; readonly locktime?: number },
    { readonly html: string }
  >;
  'gift.checkPublicKey': Method<{ readonly publicKey: string }, null>;
  'gift.create': Method<NewGift, VaultView>;
  /** A recipient's own key, which stays in the host. */
  'giftKey.create': Method<{ readonly network: NetworkId }, { readonly keyId: string }>;
  /** The public key comes only with a backup, so that nothing gets locked to a key that nobody kept. */
  'giftKey.backUp': Method<{ readonly keyId: string } & Delivery, { readonly publicKey?: string }>;
}
