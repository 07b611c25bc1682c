// Destinations and keys are never quoted: people paste secrets into the wrong box.
import { formatSats } from '../common/amounts';
import { countOf } from '../common/counts';
import { problem, type NesteggError } from '../common/errors';
import { t } from '../common/locale';
import { NETWORKS, type NetworkId } from '../common/networks';

export const lockProblems = {
  notADate: problem('BAD_DATE', () => t`That is not a date. Write it like 2031-12-31 or 31 December 2031.`),
  ambiguousDate: problem(
    'BAD_DATE',
    (v: { dayFirst: string; monthFirst: string }) =>
      t`That date could be ${v.dayFirst} or ${v.monthFirst}. Write the month as a word.`,
  ),
  shortYear: problem('BAD_DATE', () => t`Write the year with all four digits.`),
  noSuchDay: problem('BAD_DATE', (v: { date: string }) => t`There is no ${v.date}.`),
  wrongWeekday: problem(
    'BAD_DATE',
    (v: { date: string }) => t`${v.date} does not fall on that day of the week. Check the date.`,
  ),
  noSuchTime: problem('BAD_DATE', () => t`There is no such time of day. Write it like 18:30 or 18:30+01:00.`),
  skippedTime: problem(
    'BAD_DATE',
    (v: { timeZone: string }) => t`A clock change in ${v.timeZone} skips that time. Choose another.`,
  ),
  repeatedTime: problem(
    'BAD_DATE',
    (v: { timeZone: string; first: string; second: string }) =>
      t`A clock change in ${v.timeZone} makes that time happen twice. Add ${v.first} for the first or ${v.second} for the second.`,
  ),
  milliseconds: problem(
    'BAD_DATE',
    (v: { seconds: number }) => t`That looks like milliseconds. In Unix seconds it is ${v.seconds}.`,
  ),
  heightAsTime: problem(
    'BAD_DATE',
    (v: { value: number }) =>
      t`${v.value} looks like a block height, not a time. Lock by height, or write a date.`,
  ),
  digitsAsDate: problem(
    'BAD_DATE',
    (v: { suggestion: string }) =>
      t`That looks like a year or a date in bare digits. Write it like ${v.suggestion}.`,
  ),
  timeAsHeight: problem(
    'BAD_DATE',
    (v: { value: string }) =>
      t`${v.value} is too large for a block height: the network would read it as a Unix time. Lock by date instead.`,
  ),
  notAHeight: problem('BAD_DATE', () => t`A block height is a whole number from 1 to 499,999,999.`),
  tooEarly: problem('BAD_DATE', () => t`A lock cannot hold a date before 6 November 1985.`),
  tooLate: problem('BAD_DATE', () => t`A lock cannot hold a date after 1 January 2106.`),
  past2038: problem(
    'BAD_DATE',
    () =>
      t`This kind of vault cannot hold a date from 19 January 2038 on. Use a classic vault, or lock by block height.`,
  ),
  notBip46: problem(
    'BAD_DATE',
    () => t`A BIP 46 vault unlocks on the first of a month, at 00:00 UTC, from 2020 to 2099.`,
  ),
  notADelay: problem(
    'BAD_DATE',
    () => t`That is not a waiting period. Write it like 180 days, 1 year or 26000 blocks.`,
  ),
  delayOutOfRange: problem(
    'BAD_DATE',
    () => t`A waiting period is at least one block, and at most 388 days or 65,535 blocks (about 15 months).`,
  ),
  unevenDelay: problem('BAD_DATE', () => t`A waiting period in seconds is a multiple of 512.`),
  inPast: problem(
    'LOCK_IN_PAST',
    (v: { lock: string }) => t`The lock (${v.lock}) has already passed, so it would hold nothing back.`,
  ),
  tooFar: problem(
    'LOCK_TOO_FAR',
    (v: { lock: string; year: number; duration: string }) =>
      t`The lock (${v.lock}) opens in ${v.year}, about ${v.duration} from now. That is over 25 years: check it for a slip.`,
  ),
};

export const addressProblems = {
  empty: problem('BAD_ADDRESS', () => t`No address was given.`),
  invalid: problem(
    'BAD_ADDRESS',
    () => t`That is not a valid address. A character may be wrong or missing: copy it again.`,
  ),
  privateKey: problem(
    'BAD_ADDRESS',
    () => t`That is a secret key or a certificate, not an address. Keep it private.`,
  ),
  unsafe: problem(
    'BAD_ADDRESS',
    () => t`Coins sent to that type of address could be lost or taken. Use another.`,
  ),
  requiredParameter: problem(
    'BAD_ADDRESS',
    () => t`That payment link needs a feature that Nestegg lacks. Use a plain address.`,
  ),
  badArkAddress: problem(
    'BAD_ADDRESS',
    () => t`That Ark address is damaged, or of a version that Nestegg does not know.`,
  ),
  offChain: problem(
    'BAD_ADDRESS',
    (v: { what: string }) =>
      t`That is ${v.what}, which is paid outside the blockchain. A vault can only pay an ordinary address: ask the receiving wallet for an "on-chain" one.`,
  ),
  wrongNetwork: problem(
    'WRONG_NETWORK',
    (v: { found: string; network: NetworkId }) =>
      t`That address is for ${v.found}, not for ${NETWORKS[v.network].label}.`,
  ),
  needsCashAddr: problem(
    'WRONG_NETWORK',
    (v: { prefix: string }) =>
      t`That is a Bitcoin-style address, where Bitcoin Cash could be stuck for good. Ask the receiving wallet for its CashAddr form, which starts with ${v.prefix}:`,
  ),
};

export const keyProblems = {
  noRandom: problem(
    'NO_RANDOM',
    () => t`This computer offers no secure random numbers, so no safe key can be made.`,
  ),
  badPrivateKey: problem(
    'BAD_CERTIFICATE',
    () => t`The secret key is damaged: a character is wrong or missing.`,
  ),
  badPublicKey: problem('BAD_KEY', () => t`A public key is 66 hexadecimal digits that start with 02 or 03.`),
  offCurve: problem(
    'BAD_KEY',
    () => t`That public key is not on the curve. A digit may be wrong: copy it again.`,
  ),
  mismatch: problem('KEY_MISMATCH', () => t`The secret key does not belong to this script.`),
  missing: problem('NO_KEY', () => t`This vault can only be watched: its secret key is needed to redeem it.`),
};

export const scriptProblems = {
  unknown: problem(
    'BAD_CERTIFICATE',
    () => t`The script is damaged, or is not a time lock that Nestegg knows.`,
  ),
  negativeLock: problem(
    'UNSPENDABLE_SCRIPT',
    () =>
      t`The lock time in this script is negative (its sign byte is missing), so nothing can ever spend it. Do not send coins to it.`,
  ),
  lockOutOfRange: problem(
    'UNSPENDABLE_SCRIPT',
    () =>
      t`The lock time in this script can never be reached, so nothing can ever spend it. Do not send coins to it.`,
  ),
  impossibleKey: problem(
    'UNSPENDABLE_SCRIPT',
    () =>
      t`The public key in this script has no secret key, so nothing can ever spend it. Do not send coins to it.`,
  ),
  paddedLock: problem(
    'UNSPENDABLE_SCRIPT',
    () =>
      t`The lock time in this script is not in its shortest form, so nodes refuse to relay a spend (on Bitcoin, only a miner could include one). Do not send coins to it.`,
  ),
  noSegwit: problem(
    'WRONG_NETWORK',
    () => t`This kind of vault needs SegWit, which Bitcoin Cash lacks. Only classic vaults work there.`,
  ),
  uncompressedSegwit: problem(
    'UNSUPPORTED',
    () => t`Nodes do not relay SegWit spends by an uncompressed key.`,
  ),
};

export const descriptorProblems = {
  unreadable: problem(
    'BAD_CERTIFICATE',
    () => t`The descriptor is damaged: a key or a bracket in it is not valid.`,
  ),
  badChecksum: problem(
    'BAD_CERTIFICATE',
    () => t`The descriptor does not match its checksum: a character is wrong or missing.`,
  ),
  tooLong: problem('TOO_LARGE', (v: { limit: number }) => t`The descriptor is over ${v.limit} characters.`),
  unsupportedType: problem(
    'UNSUPPORTED',
    () => t`Nestegg reads only descriptors that start with wsh( or tr(.`,
  ),
  unknownFragment: problem(
    'UNSUPPORTED',
    () => t`The descriptor has a part that Nestegg cannot account for. Keys must be in pk, pkh or multi.`,
  ),
  hardenedRange: problem('UNSUPPORTED', () => t`Nestegg cannot follow a hardened range in a descriptor.`),
  unevenBranches: problem(
    'BAD_CERTIFICATE',
    () => t`Each <a;b> in a descriptor must have the same count of numbers, up to four.`,
  ),
  wrongNetwork: problem(
    'WRONG_NETWORK',
    (v: { network: NetworkId }) =>
      t`The descriptor's extended keys are not for ${NETWORKS[v.network].label}.`,
  ),
  lockOutOfRange: problem(
    'BAD_CERTIFICATE',
    () => t`A lock in the descriptor is outside the range that miniscript allows.`,
  ),
  repeatedKey: problem('BAD_KEY', () => t`The same key appears twice. Each party needs a key of their own.`),
  notSane: problem(
    'BAD_CERTIFICATE',
    () =>
      t`The descriptor is not sane miniscript: it is mistyped, mixes heights with times, or could be spent without a signature.`,
  ),
  tooManyPaths: problem(
    'TOO_LARGE',
    () => t`The descriptor has over 1,000 ways to spend, which is more than Nestegg handles.`,
  ),
  noPath: problem(
    'UNSUPPORTED',
    () => t`No way to spend this descriptor works with keys alone, so Nestegg cannot redeem it.`,
  ),
};

export const planProblems = {
  keyCount: problem('BAD_KEY', (v: { maxKeys: number }) =>
    v.maxKeys === 2 ? t`This plan has exactly two keys.` : t`A shared plan has from 2 to ${v.maxKeys} keys.`,
  ),
  threshold: problem(
    'BAD_INPUT',
    (v: { keys: number }) => t`The number of keys needed must be from 1 to ${v.keys}.`,
  ),
  repeatedKey: descriptorProblems.repeatedKey,
  mixedLocks: problem(
    'BAD_DATE',
    () => t`A plan cannot mix a block height with a date. Use two dates, or two heights.`,
  ),
  takeBackTooEarly: problem('BAD_DATE', () => t`The giver's date must be later than the recipient's.`),
  heirTooEarly: problem('BAD_DATE', () => t`The heir's date must be later than the owner's.`),
  secretKey: problem(
    'BAD_KEY',
    () => t`That is a secret key. A plan takes only the public key: the secret stays with its owner.`,
  ),
  xpubWithoutOrigin: problem(
    'BAD_KEY',
    () =>
      t`An xpub needs its origin in front and no hardened steps after it, like [d34db33f/48h/0h/0h/2h]xpub…, so that its owner's wallet can find the key again.`,
  ),
  xpubNetwork: problem(
    'WRONG_NETWORK',
    (v: { network: NetworkId }) => t`That xpub is not for ${NETWORKS[v.network].label}.`,
  ),
  damagedXpub: problem('BAD_KEY', () => t`That xpub is damaged: a character is wrong or missing.`),
};

const badPsbt = (sentence: () => string): (() => NesteggError) => problem('BAD_PSBT', sentence);

export const psbtProblems = {
  unreadable: badPsbt(
    () =>
      t`That is not a PSBT, or it is damaged. Nestegg reads versions 0 and 2, as a file, base64, hex, UR or BBQr.`,
  ),
  tooLarge: problem('TOO_LARGE', () => t`That PSBT is larger than any standard transaction.`),
  noFunding: badPsbt(
    () =>
      t`The PSBT lacks a funding transaction, so its amounts and its fee cannot be checked. If a device trimmed it, open the PSBT that the device was given, and add this one to that.`,
  ),
  wrongFunding: badPsbt(
    () => t`The PSBT contradicts its own funding transactions. It has been damaged or tampered with.`,
  ),
  foreignCoin: badPsbt(() => t`The PSBT spends a coin that is not from this vault, or that carries a token.`),
  repeatedCoin: badPsbt(() => t`The PSBT spends the same coin twice.`),
  overspends: badPsbt(() => t`The PSBT pays out more than its coins hold.`),
  strangeOutput: badPsbt(
    () => t`The PSBT pays to something that is not an ordinary address, where the coins could be lost.`,
  ),
  hashType: badPsbt(
    () =>
      t`The PSBT asks for a signature that would not cover the whole transaction, or is for the other chain.`,
  ),
  noPath: badPsbt(
    () =>
      t`The PSBT's lock time or sequence meets none of this vault's conditions, so it could never be sent.`,
  ),
  badSignature: badPsbt(() => t`A signature in the PSBT is not valid. It has been damaged or tampered with.`),
  different: badPsbt(
    () => t`Those PSBTs are for different transactions, so their signatures cannot be combined.`,
  ),
  nothingToSign: problem('NO_KEY', () => t`This certificate holds no key that the transaction can use.`),
  incomplete: problem(
    'NEEDS_SIGNATURES',
    (v: { missing: number }) => t`The transaction still needs ${countOf(v.missing, 'signature')}.`,
  ),
};

export const spendProblems = {
  partTooSmall: problem(
    'BAD_AMOUNT',
    (v: { minimumSats: bigint }) => t`The network carries no payment under ${formatSats(v.minimumSats)}.`,
  ),
  partTooLarge: problem(
    'BAD_AMOUNT',
    (v: { maximumSats: bigint }) =>
      t`After the fee, at most ${formatSats(v.maximumSats)} can be taken out as a part. Take less, or redeem everything.`,
  ),
  failedCheck: problem(
    'INTERNAL',
    (v: { rule: string }) => t`A safety check stopped Nestegg (${v.rule}). Nothing was sent.`,
  ),
};
