import { countOf } from '../common/counts';
import { problem, warning } from '../common/errors';
import { formatNumber, t } from '../common/locale';

const deposits = (count: number): string => countOf(count, 'deposit');

export const problems = {
  offline: problem(
    'SOURCES_UNAVAILABLE',
    () =>
      t`Nestegg is set to work offline, so it cannot look at the blockchain. Choose a source in the settings.`,
  ),
  noOwnSource: problem(
    'SOURCES_UNAVAILABLE',
    () =>
      t`Nestegg is set to use only your own server, and has none for this network. Add one in the settings.`,
  ),
  noSource: problem(
    'SOURCES_UNAVAILABLE',
    (v: { network: string }) =>
      t`Nestegg has no source for ${v.network} that it can reach from here. Add one in the settings, or with --source.`,
  ),
  keepingToLimit: problem(
    'SOURCES_UNAVAILABLE',
    () => t`Nestegg is keeping to the servers’ request limits. Try again in a few minutes.`,
  ),
  blockUnconfirmed: problem(
    'SOURCES_UNAVAILABLE',
    (v: { height: number }) =>
      t`Too few sources have block ${formatNumber(v.height)} yet. Try again in a few minutes.`,
  ),
  noFundingTransactions: problem(
    'SOURCES_UNAVAILABLE',
    (v: { count: number }) =>
      t`The amount of ${deposits(v.count)} could not be checked, because no source supplied the transaction behind it. Try again, or add an Esplora, Haskoin or Electrum source.`,
  ),
};

export const warnings = {
  singleSource: warning(
    'SINGLE_SOURCE',
    (v: { operator: string }) => t`Only ${v.operator} answered, so nobody else has confirmed what it says.`,
  ),
  firstAnswer: warning('NOT_CHECKED_YET', () => t`This is the first answer. It is still being checked.`),
  incompleteList: warning(
    'INCOMPLETE_LIST',
    () =>
      t`No source listed every deposit, so there may be more. Check again after redeeming these, or add another source.`,
  ),
  unverifiedLeftOut: warning(
    'INCOMPLETE_LIST',
    (v: { count: number }) =>
      t`Left out: ${deposits(v.count)} whose amount could not be checked. Keep the certificate, and try again later.`,
  ),
  unverifiedAmounts: warning(
    'UNVERIFIED_AMOUNT',
    (v: { count: number }) =>
      t`The amount of ${deposits(v.count)} is a source's word only. To redeem, add an Esplora, Haskoin or Electrum source.`,
  ),
  tokensLeft: warning(
    'TOKENS_LEFT',
    (v: { count: number }) =>
      t`Left alone: ${deposits(v.count)} with CashTokens, which spending as plain coins would destroy.`,
  ),
  seenByOneSource: warning(
    'SEEN_BY_ONE_SOURCE',
    (v: { count: number }) => t`Seen by one source only: ${deposits(v.count)}.`,
  ),
  disputedCoins: warning(
    'DISPUTED_COINS',
    (v: { count: number }) =>
      t`Not counted: ${deposits(v.count)} that a source lists, but that the checks did not bear out. If you expected more, keep the certificate and check again later.`,
  ),
  mempoolUnseen: warning(
    'MEMPOOL_UNSEEN',
    () => t`Your node may not find a new deposit until it is in a block, which usually takes under an hour.`,
  ),
  tipsDisagree: warning(
    'SOURCES_DISAGREE',
    () =>
      t`The sources disagree on how far the blockchain has got. Nestegg goes by the one that is further behind.`,
  ),
  broadcastUnbacked: warning(
    'SINGLE_SOURCE',
    (v: { operator: string }) =>
      t`Only ${v.operator} says that the network took the transaction. Keep the certificate until the coins have arrived.`,
  ),
  broadcastDisputed: warning(
    'BROADCAST_DISPUTED',
    (v: { reason: string }) =>
      t`One source has the transaction, but another refused it. ${v.reason} Keep the certificate until the coins have arrived.`,
  ),
};
