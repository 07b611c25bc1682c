import { problem } from '../../common/errors';
import { t } from '../../common/locale';

export const problems = {
  noHistory: problem(
    'SOURCES_UNAVAILABLE',
    () =>
      t`No source could list this vault's transactions. Add an Esplora, Haskoin or Electrum source, or your own node.`,
  ),
  historyTooLong: problem(
    'SOURCES_UNAVAILABLE',
    () =>
      t`This vault has more transactions than any of the sources will list. Add another source, or your own node.`,
  ),
};
