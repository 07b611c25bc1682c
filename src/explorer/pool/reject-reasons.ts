/** What nodes say when they refuse a transaction, in plain words. */
import { t } from '../../common/locale';

export interface Rejection {
  readonly reason: string;
  readonly rpcCode?: number;
}

type Meaning = () => string;

const ALREADY_KNOWN =
  /already in block ?chain|already in utxo set|txn-already-in-mempool|txn-already-known|txn-same-nonwitness-data/i;
const RPC_ALREADY_IN_CHAIN = -27;

const missingInputs: Meaning = () =>
  t`The coins that it spends are gone, or the source has not seen them yet. Check the balance again: they may have been redeemed already.`;
const unreadable: Meaning = () => t`The source could not read it as a transaction.`;

/** The first match counts, so a longer phrase stands before a shorter one that it contains. */
const MEANINGS: readonly (readonly [RegExp, Meaning])[] = [
  [/non-BIP68-final/i, () => t`The coins have not been in the vault for long enough yet. Try again later.`],
  [
    /locktime requirement not satisfied/i,
    () =>
      t`The transaction does not meet the vault's lock, so waiting will not make it valid. Prepare it again.`,
  ],
  [
    /non-?final/i,
    () =>
      t`The blockchain has not passed the unlock date yet. Its clock runs about an hour behind yours, so try again later.`,
  ],
  [
    /script-verify-flag/i,
    () => t`The signature does not unlock these coins. Check the certificate and the network.`,
  ],
  [/\bdust\b/i, () => t`An amount in it is too small for the network to carry.`],
  [/min relay fee not met/i, () => t`The fee is below the network's minimum. Choose a higher fee.`],
  [
    /mempool min fee not met/i,
    () => t`The network is busy, and is turning away fees this low. Choose a higher fee.`,
  ],
  [
    /insufficient fee|replacement-failed/i,
    () =>
      t`Another transaction that spends these coins is waiting, and this one does not pay enough to replace it. Choose a higher fee, or let that one confirm.`,
  ],
  [
    /txn-mempool-conflict/i,
    () => t`Another transaction that spends these coins is waiting, and cannot be replaced. Let it confirm.`,
  ],
  [/missingorspent|inputs missing or spent|missing[ -]inputs|bad-txns-inputs-spent/i, missingInputs],
  [
    /tx-size-small|bad-txns-undersize/i,
    () => t`The transaction is shorter than the network allows. Try another kind of address.`,
  ],
  [
    /tx-size|bad-txns-oversize/i,
    () => t`The transaction is larger than the network carries. Redeem fewer deposits at once.`,
  ],
  [
    /too-long-mempool-chain|too-large-cluster/i,
    () => t`It depends on too many transactions that are not confirmed yet. Try again after the next block.`,
  ],
  [
    /fee exceeds maximum|absurdly-high-fee|max-fee-exceeded/i,
    () => t`The fee is so high that the source took it for a mistake. Choose a lower fee.`,
  ],
  [
    /premature-spend-of-coinbase/i,
    () => t`A deposit was newly mined, and cannot move until 100 blocks have followed it.`,
  ],
  [/TX decode failed/i, unreadable],
];

/** For sources that pass on only the node's error number. */
const MEANINGS_BY_CODE: Readonly<Record<number, Meaning>> = { [-22]: unreadable, [-25]: missingInputs };

export function isAlreadyKnown({ reason, rpcCode }: Rejection): boolean {
  return rpcCode === RPC_ALREADY_IN_CHAIN || ALREADY_KNOWN.test(reason);
}

function meaningOf({ reason, rpcCode = 0 }: Rejection): string | undefined {
  const meaning = MEANINGS.find(([pattern]) => pattern.test(reason))?.[1] ?? MEANINGS_BY_CODE[rpcCode];
  return meaning?.();
}

/** The commonest meaning. A server's own sentences are never shown: they could tell the user to do harm. */
export function explain(rejections: readonly Rejection[]): string {
  const meanings = rejections.flatMap((rejection) => meaningOf(rejection) ?? []);
  const votes = (meaning: string): number => meanings.filter((other) => other === meaning).length;
  const [commonest] = [...meanings].sort((a, b) => votes(b) - votes(a));
  if (commonest) return commonest;
  const [code] = rejections.flatMap(({ reason }) => /^[a-z][a-z0-9-]{2,50}(?=$|,| \()/.exec(reason) ?? []);
  return code
    ? t`The network refused it, with the code "${code}".`
    : t`The network refused it, for a reason that Nestegg could not make out. Another source may say more.`;
}
