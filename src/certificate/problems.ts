// Nothing here quotes the input, which may hold a key. Addresses are quoted only once their checksum has held.
import { NesteggError, problem, warning, type Values } from '../common/errors';
import { t } from '../common/locale';
import { formatLock } from '../common/locks';
import { NETWORKS, type NetworkId } from '../common/networks';

/** The part of a page that a refusal is about, as its `field` value. Mending starts from it. */
export type Field = 'key' | 'script' | 'descriptor' | 'address' | 'locktime';

export function blame(field: Field, { code, message, values }: NesteggError): NesteggError {
  return new NesteggError(code, message, { field, ...values });
}

/** Names the field in any refusal for damage that `read` ends in. */
export function blaming<T>(field: Field, read: () => T): T {
  try {
    return read();
  } catch (error) {
    const isDamage =
      error instanceof NesteggError && ['BAD_CERTIFICATE', 'KEY_MISMATCH'].includes(error.code);
    throw isDamage ? blame(field, error) : error;
  }
}

function damage<V extends Values | undefined = undefined>(
  field: Field,
  sentence: (values: V) => string,
): ReturnType<typeof problem<V>> {
  return (...values) => blame(field, problem('BAD_CERTIFICATE', sentence)(...values));
}

export const readProblems = {
  empty: problem('BAD_CERTIFICATE', () => t`There is nothing to read: the text or file is empty.`),
  tooLarge: problem('TOO_LARGE', () => t`That is over 1 MB of text. Copy only the certificate out of it.`),
  tooCrowded: problem(
    'TOO_LARGE',
    () =>
      t`That text holds too much that looks like keys, scripts or addresses. Copy only the certificate out of it.`,
  ),
  nothingFound: problem(
    'BAD_CERTIFICATE',
    () =>
      t`No certificate was found in that. Scan its secret QR code, or give its secret key and its script together.`,
  ),
  pdf: problem(
    'BAD_CERTIFICATE',
    () =>
      t`No certificate could be read from that PDF. Open it, take a screenshot of the secret QR code, and use that picture. Or select all its text, copy it, and use that.`,
  ),
  archive: problem(
    'BAD_CERTIFICATE',
    () =>
      t`That is a word-processor document or an archive. Open it, copy the certificate’s text, and use that.`,
  ),
  psbt: problem(
    'BAD_CERTIFICATE',
    () =>
      t`That is a partly signed transaction (PSBT). Open the vault’s certificate first, and use "Sign or send a PSBT" there.`,
  ),
  extendedKeyAlone: problem(
    'BAD_CERTIFICATE',
    () =>
      t`That is a wallet’s extended key, which says nothing of a lock. Give the vault’s descriptor or certificate with it.`,
  ),
  incomplete: problem(
    'BAD_CERTIFICATE',
    (v: { output: string; what: string }) => t`${v.output} also needs ${v.what}.`,
  ),
  damagedValue: problem(
    'BAD_CERTIFICATE',
    (v: { what: string }) => t`${v.what} is damaged: a character is wrong or missing.`,
  ),
  arkMismatch: problem(
    'BAD_CERTIFICATE',
    () =>
      t`That key and exit delay do not lead to that Ark address. A delegate key may be missing: Arkade’s wallet uses one by default, and shows it under Delegates in its settings. Add it as “Delegate key:”, or else check the key and the delay. A boarding output has a delay of its own: add its boarding address.`,
  ),
  arkDelegateMismatch: problem(
    'BAD_CERTIFICATE',
    () =>
      t`That key, delegate key and exit delay do not lead to that Ark address. Check all three. A boarding output has a delay of its own: add its boarding address.`,
  ),
  twoChannels: problem(
    'BAD_CERTIFICATE',
    () => t`That holds more than one channel’s output. Open one at a time.`,
  ),
  newerVersion: problem(
    'BAD_CERTIFICATE',
    () => t`This certificate was made by a newer version of Nestegg. Update Nestegg to open it.`,
  ),
  unknownValue: problem(
    'BAD_CERTIFICATE',
    (v: { field: string }) =>
      t`The certificate’s "${v.field}" is not one that Nestegg knows. It is damaged, or was made by a newer version.`,
  ),
  missingField: problem(
    'BAD_CERTIFICATE',
    (v: { field: string }) =>
      t`The certificate’s "${v.field}" is missing, cut off or damaged. Copy or scan all of it again.`,
  ),
  cutOff: problem(
    'BAD_CERTIFICATE',
    () => t`The end of the certificate is cut off or damaged. Copy or scan all of it again.`,
  ),
  networksDisagree: problem(
    'BAD_CERTIFICATE',
    (v: { field: string }) =>
      t`The certificate is damaged: its "${v.field}" is for another network than the rest.`,
  ),
  damagedAddress: damage('address', () => t`The address is damaged: a character is wrong or missing.`),
  damagedScript: damage(
    'script',
    () => t`The script is damaged or incomplete, or is not a time lock that Nestegg knows.`,
  ),
  scriptPiece: damage(
    'script',
    () =>
      t`The script is damaged: only a part of it could be read, and a part has another address. Check it for a slip. If it is whole, add the vault’s address.`,
  ),
  scriptContradictsAddress: damage(
    'script',
    (v: { address: string }) =>
      t`The script is damaged: it does not lead to the certificate’s address, ${v.address}. Copy or scan all of it again.`,
  ),
  textContradictsScript: damage(
    'script',
    (v: { address: string }) =>
      t`The script does not lead to the address beside it, ${v.address}. Check the script for a wrong character. If that address is not the vault’s, leave it out.`,
  ),
  damagedDescriptor: damage(
    'descriptor',
    () => t`The descriptor is damaged or incomplete. It starts with wsh(, sh(wsh( or tr(.`,
  ),
  keyInOneCase: damage(
    'key',
    () =>
      t`The secret key is damaged: it is written in one case only. Capitals matter, so type each letter as it is printed.`,
  ),
  notInRange: damage(
    'descriptor',
    (v: { address: string; searched: number }) =>
      t`The address beside the descriptor, ${v.address}, is not among its first ${v.searched}. Check the descriptor. If that address lies further on, or is not the vault’s, leave it out.`,
  ),
  needsAddress: damage(
    'address',
    () =>
      t`Wallets mean different things by that BSMS file’s descriptor, so the address on its last line is needed. Copy all of the file.`,
  ),
  otherLock: damage('locktime', (v: { locktime: number }) =>
    v.locktime
      ? t`The lock time in the text does not agree with the script, which is locked until ${formatLock(v.locktime, 'UTC')}. Check both for a wrong character.`
      : t`The lock time in the text does not agree with the script. Check both for a wrong character.`,
  ),
  wordsMismatch: problem<{ asks: 'wordsPassphrase' }>(
    'KEY_MISMATCH',
    () =>
      t`The recovery words lead to none of this vault’s keys. If they have a passphrase, give it exactly. To only watch the vault, leave the words out.`,
  ),
  noBond: problem<{ asks: 'wordsPassphrase' }>(
    'KEY_MISMATCH',
    () =>
      t`The recovery words lead to no BIP 46 bond at that address. If they have a passphrase, give it exactly. For another kind of vault, add its script or descriptor.`,
  ),
  wordsAlone: problem(
    'BAD_CERTIFICATE',
    () =>
      t`Those are recovery words, which say nothing of a lock. Add the vault’s descriptor or script, or a BIP 46 bond’s address. If they are a Nestegg wallet’s, restore that wallet.`,
  ),
  encryptedDescriptor: problem(
    'BAD_CERTIFICATE',
    () =>
      t`That is Liana’s encrypted descriptor (a .bed file), which Nestegg cannot read. Restore it in Liana with one of the wallet’s keys, export the plain-text descriptor under Settings, Import/Export, and open that here.`,
  ),
  swapFile: problem(
    'BAD_CERTIFICATE',
    () =>
      t`That is the file of a Lightning swap, not a certificate. Open it by itself in the app, or give it to "nestegg swap finish".`,
  ),
  exitPackage: problem(
    'BAD_CERTIFICATE',
    () =>
      t`That is an exit package from Ark, not a certificate. Open it by itself in the app, or give it to "nestegg ark exit".`,
  ),
  depositReceipt: problem(
    'BAD_CERTIFICATE',
    () =>
      t`That is a deposit receipt, not a certificate. Open the certificate first, and give the receipt when you redeem with no server.`,
  ),
  twoVaults: problem(
    'BAD_CERTIFICATE',
    (v: { first: string; second: string }) =>
      t`That holds more than one vault: ${v.first} and ${v.second}. Open one at a time.`,
  ),
  keyAlone: problem<{ needs: 'script' }>(
    'BAD_CERTIFICATE',
    () =>
      t`That is a secret key without its script. Add the script, or use the rescue, which finds it from the key and the vault’s address.`,
  ),
  addressAlone: problem(
    'BAD_CERTIFICATE',
    () =>
      t`That is only an address, which shows a balance but cannot redeem. Use the secret part of the certificate.`,
  ),
  noKey: problem(
    'BAD_KEY',
    () => t`No secret key was found in that. It is 51 or 52 letters and digits long.`,
  ),
  practiceOnly: problem('WRONG_NETWORK', () => t`Practice certificates and real networks do not mix.`),
};

export const writeProblems = {
  mixedKeys: problem(
    'UNSUPPORTED',
    () =>
      t`One certificate cannot hold both a key under a passphrase and another party’s key. Open each party’s certificate by itself, and keep them all.`,
  ),
};

export const readWarnings = {
  misprinted: warning(
    'OTHER_ADDRESS',
    (v: { address: string }) =>
      t`The address printed on this page is not this vault’s. Do not pay to it or to its code. The vault’s address is ${v.address}.`,
  ),
  unconfirmed: warning(
    'ADDRESS_UNCONFIRMED',
    (v: { address: string }) =>
      t`No address came with the script, so a slip in it would not show. Check that ${v.address} is the address you expect.`,
  ),
  openToAnyone: warning(
    'OPEN_TO_ANYONE',
    () =>
      t`One way needs no key. Once it opens, anyone can take the coins, so move them before then if you can.`,
  ),
  eitherType: warning(
    'ADDRESS_TYPE_UNKNOWN',
    (v: { p2wsh: string }) =>
      t`The script names no address type, so its coins could also be at the SegWit (P2WSH) address ${v.p2wsh}. Nestegg looks at both.`,
  ),
  networkAssumed: warning(
    'NETWORK_ASSUMED',
    (v: { network: NetworkId }) =>
      t`Nothing names the exact network, so ${NETWORKS[v.network].label} is assumed.`,
  ),
  networkChanged: warning(
    'NETWORK_OVERRIDDEN',
    (v: { named: NetworkId; network: NetworkId }) =>
      t`This vault was made for ${NETWORKS[v.named].label}, and is opened on ${NETWORKS[v.network].label}.`,
  ),
  twoReadings: warning(
    'LOCK_AMBIGUOUS',
    (v: { taken: string; other: string }) =>
      t`The lock was read as ${v.taken}, but could also mean ${v.other}. Add the vault’s address to be sure.`,
  ),
  otherAddress: warning(
    'OTHER_ADDRESS',
    (v: { address: string }) => t`The text also holds the address ${v.address}, which is not this vault’s.`,
  ),
  otherKey: warning('OTHER_KEY', () => t`The text also holds a secret key that is not this vault’s.`),
  damagedAddress: warning(
    'DAMAGED_ADDRESS',
    () => t`The text holds an address with a wrong or missing character.`,
  ),
  damagedScript: warning('DAMAGED_SCRIPT', () => t`The text also holds a script that could not be read.`),
  damagedDescriptor: warning(
    'DAMAGED_SCRIPT',
    () => t`The text also holds a descriptor that could not be read.`,
  ),
  damagedKey: warning(
    'DAMAGED_KEY',
    () =>
      t`The text also holds a secret key that could not be read: a character is wrong or missing. Capitals matter.`,
  ),
  unusedWords: warning(
    'OTHER_KEY',
    () =>
      t`The text also holds recovery words that gave no key of this vault. Nestegg reads only English words, and tries a passphrase only if you give one.`,
  ),
  severalProtected: warning(
    'SEVERAL_PROTECTED_KEYS',
    (v: { count: number }) =>
      t`The text holds ${v.count} keys under a passphrase, and the one that you give is tried on each. If their passphrases differ, open each key by itself and sign a PSBT with it.`,
  ),
  otherLock: warning(
    'OTHER_LOCK',
    () => t`The text also holds a date or lock time that is not this vault’s.`,
  ),
  otherVault: warning(
    'OTHER_VAULT',
    (v: { address: string }) =>
      t`The text also holds the certificate of another vault, ${v.address}. Open that one by itself.`,
  ),
  unused: warning(
    'NOT_USED',
    (v: { what: string }) => t`The text also holds ${v.what} that is no part of this vault.`,
  ),
  unread: warning(
    'NOT_USED',
    (v: { length: number }) =>
      t`The text also holds ${v.length} letters and digits that could be a key, script or address, but fit nothing in this vault.`,
  ),
  leftOut: warning('NOT_USED', (v: { reason: string }) => t`Part of the text was not used. ${v.reason}`),
  damagedGift: warning(
    'DAMAGED_GIFT',
    () => t`The gift’s message is damaged. That does not affect the coins.`,
  ),
};
