/** The list of the gifts that someone gave. It takes in only what a public card holds. */
import { hex } from '@scure/base';
import { estimateUnlockTime } from '../../bitcoin/locks/locks';
import { withoutKeys } from '../../bitcoin/vault/vault';
import type { Certificate } from '../../certificate/certificate';
import { writeCertificate } from '../../certificate/write';
import { problem } from '../../common/errors';
import { provenDay } from '../../common/gift-day';
import { SIMPLE_KINDS } from '../../common/kinds';
import { t } from '../../common/locale';
import type { VaultRecord } from '../savings/file/content';
import type { GiftFigures, GiftRecord } from '../savings/file/gifts';
import type { Wallet } from '../savings/file/wallet';
import { savedIdOf } from '../savings/records';
import type { GiftState, GivenGift } from './views';

export const giftProblems = {
  notAGift: problem('BAD_INPUT', () => t`That certificate has no gift card, so it cannot go on this list.`),
  notPlain: problem('UNSUPPORTED', () => t`Only a gift with one key and one lock can go on this list.`),
  practice: problem('UNSUPPORTED', () => t`A practice gift cannot go on this list.`),
  notListed: problem('NOT_FOUND', () => t`That gift is not on the list.`),
};

export function giftRecordOf({ vault, gift }: Certificate, addedAt: number): GiftRecord {
  const { network, kind, script } = vault;
  if (!gift) throw giftProblems.notAGift();
  if (network === 'practice') throw giftProblems.practice();
  if (!SIMPLE_KINDS.some((simple) => simple === kind) || vault.addressesAt) throw giftProblems.notPlain();
  const [first, ...others] = vault.addresses;
  const inHex = ({ address, outputScript }: typeof first): GiftRecord['addresses'][0] => ({
    address,
    outputScript: hex.encode(outputScript),
  });
  return {
    id: savedIdOf(vault),
    card: writeCertificate({ vault: withoutKeys(vault), gift }),
    network,
    addresses: [inHex(first), ...others.map(inHex)],
    locktime: script.locktime,
    day: provenDay(gift.day, script.locktime),
    recipient: gift.recipient,
    occasion: gift.occasion,
    addedAt,
  };
}

/** A gift that is listed already stays as it is. */
export function withGifts(listed: readonly GiftRecord[], records: readonly GiftRecord[]): GiftRecord[] {
  const all = [...listed, ...records];
  return all.filter(({ id }, index) => all.findIndex((each) => each.id === id) === index);
}

export function storeGifts(wallet: Wallet, records: readonly GiftRecord[]): Promise<void> {
  return wallet.update((content) => void (content.gifts = withGifts(content.gifts, records)));
}

/** A key that was kept stays among the vaults. */
export async function removeGift(wallet: Wallet, giftId: string): Promise<void> {
  await wallet.update((content) => {
    if (!content.gifts.some(({ id }) => id === giftId)) throw giftProblems.notListed();
    content.gifts = content.gifts.filter(({ id }) => id !== giftId);
  });
  // A second write takes the gift out of the wallet's spare copy too.
  await wallet.update(() => undefined);
}

export function stateOf(figures: GiftFigures | undefined): GiftState {
  if (!figures) return 'unknown';
  const { confirmedSats, pendingSats, unlocked, wasFunded } = figures;
  if (confirmedSats + pendingSats > 0n) return unlocked ? 'open' : 'waiting';
  // Nothing can leave a gift that is locked.
  if (!unlocked || wasFunded === false) return 'unfunded';
  return wasFunded ? 'redeemed' : 'empty';
}

/** Soonest first. `vaults` are the wallet's. */
export function givenGifts(records: readonly GiftRecord[], vaults: readonly VaultRecord[]): GivenGift[] {
  const withKeys = new Set(vaults.filter(({ key }) => key !== 'none').map(({ id }) => id));
  return records
    .map(({ id, network, addresses, recipient, occasion, locktime, day, figures }) => ({
      id,
      network,
      address: addresses[0].address,
      recipient,
      occasion,
      locktime,
      unlocksAt: estimateUnlockTime(locktime, network),
      day,
      state: stateOf(figures),
      confirmedSats: figures?.confirmedSats,
      pendingSats: figures?.pendingSats,
      checkedAt: figures?.checkedAt,
      isKeyKept: withKeys.has(id),
    }))
    .sort((a, b) => (a.unlocksAt ?? Infinity) - (b.unlocksAt ?? Infinity) || a.locktime - b.locktime);
}
