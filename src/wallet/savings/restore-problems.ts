import { countOf } from '../../common/counts';
import { problem, warning } from '../../common/errors';
import { formatNumber, t } from '../../common/locale';
import { NETWORKS, type NetworkId } from '../../common/networks';

export const problems = {
  badYears: problem(
    'BAD_DATE',
    (v: { first: number; last: number }) =>
      t`A restore looks at years from ${v.first} to ${v.last}, the earlier one first.`,
  ),
  badDate: problem(
    'BAD_DATE',
    (v: { position: number; reason: string }) => t`Date number ${v.position} cannot be read. ${v.reason}`,
  ),
  noDates: problem('BAD_DATE', () => t`Give at least one date, like 2031-06-01.`),
  datesAndYears: problem('BAD_DATE', () => t`Give either dates or years, not both.`),
  tooManyDates: problem(
    'TOO_LARGE',
    (v: { max: number }) => t`A restore takes up to ${countOf(v.max, 'date')}. For more, give their years.`,
  ),
  stopped: problem(
    'SOURCES_UNAVAILABLE',
    (v: { reason: string; done: number; total: number; found: number }) =>
      t`The search is not complete: ${formatNumber(v.done)} of ${formatNumber(v.total)} addresses were checked, with ${countOf(v.found, 'vault')} found. Run it again to go on. ${v.reason}`,
  ),
};

export const warnings = {
  noSecondOpinion: warning('SINGLE_SOURCE', (v: { count: number; total: number }) =>
    v.count === v.total
      ? t`Only one source answered, and it could have left a vault out. If one is missing, search again with another source.`
      : t`Only one source answered for ${formatNumber(v.count)} of the ${formatNumber(v.total)} addresses, and it could have left a vault out. If one is missing, search again with another source.`,
  ),
  secondRoundUnfinished: warning(
    'SECOND_ROUND_UNFINISHED',
    (v: { count: number; total: number }) =>
      t`Round 1 is finished, but round 2 is not, because a source stopped answering. For ${formatNumber(v.count)} of the ${formatNumber(v.total)} addresses there is one source's word only. Run the search again to go on.`,
  ),
  timeOfDay: warning(
    'TIME_OF_DAY_IGNORED',
    (v: { day: string }) =>
      t`The words bring back only vaults that unlock at 00:00 UTC, so the search looked at the start of ${v.day}. A vault with a time of day needs its certificate or a backup.`,
  ),
  onlyDates: warning(
    'ONLY_DATES_SEARCHED',
    (v: { count: number }) =>
      t`This looked at ${countOf(v.count, 'date')} only. If a vault is missing, search its year: the date that counts is the one in UTC, which can be a day off yours. Money at a ladder's funding address is found by the ladder's first date.`,
  ),
  fewerYears: warning(
    'FEWER_YEARS_SEARCHED',
    (v: { from: number; to: number }) =>
      t`This finished an earlier search of ${v.from} to ${v.to} only. Search again to cover the other years.`,
  ),
  oneChain: warning(
    'ONE_CHAIN_SEARCHED',
    (v: { other: NetworkId }) => t`Vaults on ${NETWORKS[v.other].label} need a search of their own.`,
  ),
  nothingFound: warning(
    'NOTHING_FOUND',
    () =>
      t`No vault has had a deposit. Check the network and the passphrase, or look at more years. Gifts and vaults with a time of day need their certificate or a backup.`,
  ),
};
