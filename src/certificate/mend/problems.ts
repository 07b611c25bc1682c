import { problem, warning } from '../../common/errors';
import { formatNumber, t } from '../../common/locale';
import type { TypedFieldName } from '../../common/typed-fields';

type AtFault = { field: TypedFieldName };

export const mendProblems = {
  tooLong: problem(
    'TOO_LARGE',
    (v: { limit: number }) =>
      t`That is too long to be one typed certificate. The limit is ${formatNumber(v.limit)} characters.`,
  ),
  tooMany: problem('TOO_LARGE', () => t`There is more here than one certificate holds. Mend one at a time.`),
  tooLittle: problem(
    'BAD_CERTIFICATE',
    () =>
      t`There is too little here to mend. Type every line that is left of the secret key, the script, the address and the lock time, with ? for each character that cannot be read.`,
  ),
  twoAddresses: problem<AtFault>(
    'BAD_CERTIFICATE',
    () => t`There are two different addresses here. Mend one certificate at a time.`,
  ),
  tooUnreadable: problem(
    'TOO_LARGE',
    (v: AtFault & { count: number; limit: number }) =>
      t`${v.count} characters of the secret key cannot be read, and Nestegg can mend at most ${v.limit}. Try a strong light or a magnifying glass, and type your best guess for some.`,
  ),
  tooFewCapitals: problem<AtFault>(
    'TOO_LARGE',
    () =>
      t`Capitals matter in a secret key, and this one has too many letters to try both ways. Type its capitals as they are printed.`,
  ),
  nothingProvesKey: problem<AtFault>(
    'BAD_CERTIFICATE',
    () =>
      t`The secret key is damaged, and nothing here could prove a mended one. Type the vault’s address or its script too.`,
  ),
  keyNotFound: problem<AtFault>(
    'NOT_FOUND',
    () =>
      t`The secret key could not be mended. Nestegg finds up to five characters marked ?, or two wrong ones, or one missing, added or swapped. Check the key against the paper, capitals too, and put ? for each character that you doubt.`,
  ),
  recipeNotFound: problem<AtFault>(
    'NOT_FOUND',
    () =>
      t`No script that fits the rest of the page gives this address. Check the address, the script and the lock time against the paper. If the key and the address are right, a rescue from those two alone searches further.`,
  ),
  nothingProvesScript: problem<AtFault>(
    'BAD_CERTIFICATE',
    () =>
      t`The script is damaged or missing, and too little is left of the address to prove a mended one. Type more of the address: the wallet that sent the coins shows it in its history.`,
  ),
  locksDisagree: problem<AtFault>(
    'BAD_CERTIFICATE',
    () =>
      t`The lock time does not agree with the rest of the page, and no address tells which is right. Check it against the paper, or type the address too.`,
  ),
};

const MENDED: Readonly<Record<TypedFieldName, () => string>> = {
  key: () => t`The secret key was mended.`,
  script: () => t`The script was mended.`,
  address: () => t`The address was mended.`,
  locktime: () => t`The lock time was mended.`,
};

export const mendWarnings = {
  mended: warning('MENDED', (v: AtFault) => MENDED[v.field]()),
  unconfirmed: warning(
    'ADDRESS_UNCONFIRMED',
    (v: { address: string }) =>
      t`No address confirmed this vault, so it may not be the one that holds the coins. Keep the old paper, and send nothing to ${v.address} until you have seen your coins there.`,
  ),
  dayAlone: warning(
    'TIME_ASSUMED',
    () =>
      t`The day was taken as 00:00 UTC. A gift may open as its day starts where it was given, and then has another address. If this vault is empty, mend again with the address, or with the number beside “Lock time”.`,
  ),
  partlyProved: warning(
    'DESCRIPTOR_UNCONFIRMED',
    () =>
      t`The address proves this descriptor’s keys and locks. Only the checksum after its # could prove its fingerprints and paths, and that is missing or does not fit. A mistake there could hide coins at other addresses, so keep the old paper.`,
  ),
  otherKinds: warning(
    'KIND_ASSUMED',
    (v: { kind: string; others: string }) =>
      t`Nothing tells which kind of vault this is, so “${v.kind}” is assumed. If it is empty, look at the others that this key and date give: ${v.others}. Then mend again, with the address that holds the coins.`,
  ),
  noKey: warning(
    'NO_KEY',
    () => t`No secret key was found in what was typed, so the new certificate cannot redeem by itself.`,
  ),
};
