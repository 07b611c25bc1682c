// Destinations and keys are never quoted: people paste secrets into the wrong box.
import { formatSats } from '../common/amounts';
import { problem } from '../common/errors';
import { NETWORKS, type NetworkId } from '../common/networks';

export const lockProblems = {
  notADate: problem('BAD_DATE', 'That is not a date. Write it like 2031-12-31 or 31 December 2031.'),
  ambiguousDate: problem(
    'BAD_DATE',
    (v: { dayFirst: string; monthFirst: string }) =>
      `That date could be ${v.dayFirst} or ${v.monthFirst}. Write the month as a word.`,
  ),
  shortYear: problem('BAD_DATE', 'Write the year with all four digits.'),
  noSuchDay: problem('BAD_DATE', (v: { date: string }) => `There is no ${v.date}.`),
  noSuchTime: problem('BAD_DATE', 'There is no such time of day. Write it like 18:30 or 18:30+01:00.'),
  skippedTime: problem(
    'BAD_DATE',
    (v: { timeZone: string }) => `A clock change in ${v.timeZone} skips that time. Choose another.`,
  ),
  repeatedTime: problem(
    'BAD_DATE',
    (v: { timeZone: string; first: string; second: string }) =>
      `A clock change in ${v.timeZone} makes that time happen twice. Add ${v.first} for the first or ${v.second} for the second.`,
  ),
  milliseconds: problem(
    'BAD_DATE',
    (v: { seconds: number }) => `That looks like milliseconds. In Unix seconds it is ${v.seconds}.`,
  ),
  heightAsTime: problem(
    'BAD_DATE',
    (v: { value: number }) =>
      `${v.value} looks like a block height, not a time. Lock by height, or write a date.`,
  ),
  digitsAsDate: problem(
    'BAD_DATE',
    (v: { suggestion: string }) =>
      `That looks like a year or a date in bare digits. Write it like ${v.suggestion}.`,
  ),
  timeAsHeight: problem(
    'BAD_DATE',
    (v: { value: string }) =>
      `${v.value} is too large for a block height: the network would read it as a Unix time. Lock by date instead.`,
  ),
  notAHeight: problem('BAD_DATE', 'A block height is a whole number from 1 to 499,999,999.'),
  tooEarly: problem('BAD_DATE', 'A lock cannot hold a date before 6 November 1985.'),
  tooLate: problem('BAD_DATE', 'A lock cannot hold a date after 1 January 2106.'),
  inPast: problem(
    'LOCK_IN_PAST',
    (v: { lock: string }) => `The lock (${v.lock}) has already passed, so it would hold nothing back.`,
  ),
  tooFar: problem(
    'LOCK_TOO_FAR',
    (v: { lock: string; year: number; duration: string }) =>
      `The lock (${v.lock}) opens in ${v.year}, about ${v.duration} from now. That is over 25 years: check it for a slip.`,
  ),
};

export const addressProblems = {
  empty: problem('BAD_ADDRESS', 'No address was given.'),
  invalid: problem(
    'BAD_ADDRESS',
    'That is not a valid address. A character may be wrong or missing: copy it again.',
  ),
  privateKey: problem(
    'BAD_ADDRESS',
    'That is a secret key or a certificate, not an address. Keep it private.',
  ),
  unsafe: problem('BAD_ADDRESS', 'Coins sent to that type of address could be lost or taken. Use another.'),
  requiredParameter: problem(
    'BAD_ADDRESS',
    'That payment link needs a feature that Nestegg lacks. Use a plain address.',
  ),
  offChain: problem(
    'BAD_ADDRESS',
    (v: { what: string }) =>
      `That is ${v.what}, which is paid outside the blockchain. A vault can only pay an ordinary address: ask the receiving wallet for an "on-chain" one.`,
  ),
  wrongNetwork: problem(
    'WRONG_NETWORK',
    (v: { found: string; network: NetworkId }) =>
      `That address is for ${v.found}, not for ${NETWORKS[v.network].label}.`,
  ),
  needsCashAddr: problem(
    'WRONG_NETWORK',
    (v: { prefix: string }) =>
      `That is a Bitcoin-style address, where Bitcoin Cash could be stuck for good. Ask the receiving wallet for its CashAddr form, which starts with ${v.prefix}:`,
  ),
};

export const keyProblems = {
  noRandom: problem(
    'NO_RANDOM',
    'This computer offers no secure random numbers, so no safe key can be made.',
  ),
  badPrivateKey: problem('BAD_CERTIFICATE', 'The secret key is damaged: a character is wrong or missing.'),
  badPublicKey: problem('BAD_KEY', 'A public key is 66 hexadecimal digits that start with 02 or 03.'),
  offCurve: problem('BAD_KEY', 'That public key is not on the curve. A digit may be wrong: copy it again.'),
  mismatch: problem('KEY_MISMATCH', 'The secret key does not belong to this script.'),
  missing: problem('NO_KEY', 'This vault can only be watched: its secret key is needed to redeem it.'),
};

export const scriptProblems = {
  unknown: problem('BAD_CERTIFICATE', 'The script is damaged, or is not a time lock that Nestegg knows.'),
  negativeLock: problem(
    'UNSPENDABLE_SCRIPT',
    'The lock time in this script is negative (its sign byte is missing), so nothing can ever spend it. Do not send coins to it.',
  ),
  lockOutOfRange: problem(
    'UNSPENDABLE_SCRIPT',
    'The lock time in this script can never be reached, so nothing can ever spend it. Do not send coins to it.',
  ),
  impossibleKey: problem(
    'UNSPENDABLE_SCRIPT',
    'The public key in this script has no secret key, so nothing can ever spend it. Do not send coins to it.',
  ),
  paddedLock: problem(
    'UNSPENDABLE_SCRIPT',
    'The lock time in this script is not in its shortest form, so nodes refuse to relay a spend (on Bitcoin, only a miner could include one). Do not send coins to it.',
  ),
  noSegwit: problem('WRONG_NETWORK', 'This is a SegWit vault, and Bitcoin Cash has no SegWit.'),
  uncompressedSegwit: problem('UNSUPPORTED', 'Nodes do not relay SegWit spends by an uncompressed key.'),
};

export const spendProblems = {
  partTooSmall: problem(
    'BAD_AMOUNT',
    (v: { minimumSats: bigint }) => `The network carries no payment under ${formatSats(v.minimumSats)}.`,
  ),
  partTooLarge: problem(
    'BAD_AMOUNT',
    (v: { maximumSats: bigint }) =>
      `After the fee, at most ${formatSats(v.maximumSats)} can be taken out as a part. Take less, or redeem everything.`,
  ),
  failedCheck: problem(
    'INTERNAL',
    (v: { rule: string }) => `A safety check stopped Nestegg (${v.rule}). Nothing was sent.`,
  ),
};
