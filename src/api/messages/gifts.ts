import type { Warning } from '../../common/errors';
import type { Gift } from '../../common/gift';
import type { SimpleKind } from '../../common/kinds';
import type { LockChoice } from '../../common/locks';
import type { NetworkId } from '../../common/networks';
import type { GivenGift } from '../../wallet/gifts/views';
import type { Method, NoParams } from './envelope';
import type { ImportInput } from './import';
import type { Delivered, Delivery } from './paper';
import type { LockPreview, NewVault, VaultView } from './vaults';

export type { GiftState, GivenGift } from '../../wallet/gifts/views';

export interface GiftLockPreview extends LockPreview {
  /** For the card. Absent for a time of day or a height. */
  readonly day?: string;
}

export interface NewGifts extends Omit<NewVault, 'lock'> {
  readonly gifts: readonly { readonly lock: LockChoice; readonly gift: Gift }[];
  /** The same for all. */
  readonly passphrase?: string;
}

export interface GiftList {
  readonly gifts: readonly GivenGift[];
  /** How many of them are in no wallet, and so are listed only until Nestegg closes. */
  readonly unsaved: number;
}

interface VaultRefs {
  readonly vaultIds: readonly string[];
}

interface GiftRef {
  readonly giftId: string;
}

export interface GiftMethods {
  /** As `lock.preview`, but a date alone is the start of that day here. Create the gift with this lock time. */
  'gift.previewLock': Method<
    { readonly network: NetworkId; readonly lock: LockChoice; readonly kind: SimpleKind },
    GiftLockPreview
  >;
  'gifts.create': Method<NewGifts, readonly VaultView[]>;
  /** Their certificates in one document, a sheet each. */
  'gifts.deliver': Method<VaultRefs & Delivery, Delivered>;
  /** Every certificate in a file, such as one that `gifts.deliver` saved. */
  'gifts.openFile': Method<{ readonly input: ImportInput }, readonly VaultView[]>;
  /** With no network. If a wallet is open, the gifts that were in none go into it. */
  'gifts.list': Method<NoParams, GiftList>;
  /** A gift that cannot be checked keeps its figures, and a warning says why. */
  'gifts.check': Method<NoParams, GiftList & { readonly warnings: readonly Warning[] }>;
  /** Lists them, without their keys. */
  'gifts.add': Method<VaultRefs, GiftList>;
  'gifts.remove': Method<GiftRef, GiftList>;
  /** Watch-only, for adding money. */
  'gifts.open': Method<GiftRef, VaultView>;
}
