// Nothing here quotes the input, which may hold a key. Addresses are quoted only once their checksum has held.
import { problem, warning } from '../common/errors';
import { t } from '../common/locale';
import { NETWORKS, type NetworkId } from '../common/networks';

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
      t`That key and exit delay do not lead to that Ark address. Check both. A boarding output has a delay of its own: add its boarding address.`,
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
  damagedAddress: problem(
    'BAD_CERTIFICATE',
    () => t`The address is damaged: a character is wrong or missing.`,
  ),
  damagedScript: problem(
    'BAD_CERTIFICATE',
    () => t`The script is damaged or incomplete, or is not a time lock that Nestegg knows.`,
  ),
  scriptContradictsAddress: problem(
    'BAD_CERTIFICATE',
    (v: { address: string }) =>
      t`The script is damaged: it does not lead to the certificate’s address, ${v.address}. Copy or scan all of it again.`,
  ),
  textContradictsScript: problem(
    'BAD_CERTIFICATE',
    (v: { address: string }) =>
      t`The script does not lead to the address beside it, ${v.address}. Check the script for a wrong character. If that address is not the vault’s, leave it out.`,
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
  damagedGift: warning(
    'DAMAGED_GIFT',
    () => t`The gift’s message is damaged. That does not affect the coins.`,
  ),
};
