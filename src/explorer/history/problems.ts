import { problem } from '../../common/errors';

export const problems = {
  noHistory: problem(
    'SOURCES_UNAVAILABLE',
    "No source could list this vault's transactions. Add an Esplora, Haskoin or Electrum source, or your own node.",
  ),
};
