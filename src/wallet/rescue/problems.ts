import { problem, warning } from '../../common/errors';
import { formatNumber, t } from '../../common/locale';
import { NETWORKS, type NetworkId } from '../../common/networks';

export const problems = {
  noKey: problem(
    'BAD_KEY',
    () =>
      t`No secret key was found. It is 51 or 52 letters and digits that start with K, L or 5 (c or 9 on a test network), or 58 that start with 6P.`,
  ),
  damagedKey: problem(
    'BAD_KEY',
    () => t`The secret key is damaged: a character is wrong, missing or one too many.`,
  ),
  severalKeys: problem('BAD_KEY', () => t`There is more than one secret key here. Give one at a time.`),
  needsPassphrase: problem('WRONG_PASSWORD', () => t`This key is protected. Its passphrase is needed too.`),
  ordinaryAddress: problem(
    'BAD_ADDRESS',
    () =>
      t`That is an ordinary address, with no lock. Give the vault's own address: the one that the coins were sent to.`,
  ),
  unsupportedAddress: problem(
    'UNSUPPORTED',
    () => t`The rescue cannot search that type of address. It takes P2SH, P2WSH and Taproot addresses.`,
  ),
  badYear: problem(
    'BAD_DATE',
    (v: { from: number; to: number }) => t`Write each year with four digits, from ${v.from} to ${v.to}.`,
  ),
  yearsReversed: problem(
    'BAD_DATE',
    (v: { from: number; to: number }) => t`The first year (${v.from}) is after the last (${v.to}).`,
  ),
  notFound: problem(
    'NOT_FOUND',
    (v: { years: string; lastHeight: number }) =>
      t`No lock joins this key to this address. Nestegg tried every second of ${v.years}, every whole hour from 2010 to 2106, and block heights up to ${formatNumber(v.lastHeight)}. Try other years, and check that the key and the address belong together.`,
  ),
  taprootNotFound: problem(
    'NOT_FOUND',
    (v: { tried: string }) =>
      t`No lock joins this key to this address. Taproot is slow to search, so Nestegg tried only ${v.tried}. Seconds are tried only in years that you name. Check that this is a vault's address, and that the key belongs to it.`,
  ),
  taprootYears: problem(
    'BAD_DATE',
    () => t`A Taproot vault holds no date after 19 January 2038. Name earlier years, or none.`,
  ),
  signByteMissing: problem(
    'UNSPENDABLE_SCRIPT',
    (v: { lock: string; locktime: number; script: string }) =>
      t`The lock was found, and was meant to open at ${v.lock}. But the program that made it left out the number's sign byte, so the network reads it as negative. Nothing can ever spend from this address, and nobody who offers to can. Do not send coins to it. Its script is ${v.script}.`,
  ),
};

export const warnings = {
  networkGuessed: warning(
    'NETWORK_GUESSED',
    (v: { network: NetworkId }) =>
      t`Several test networks spell addresses this way. The certificate names ${NETWORKS[v.network].label}.`,
  ),
};
