import { problem } from '../../common/errors';
import { t } from '../../common/locale';

export const problems = {
  noLightning: problem('UNSUPPORTED', () => t`Lightning works only with Bitcoin, and not in practice mode.`),
  noProvider: problem('BAD_SOURCE', () => t`Choose a swap provider first.`),
  offline: problem(
    'SOURCES_UNAVAILABLE',
    () => t`Nestegg is set to stay offline, and a Lightning payment needs a connection.`,
  ),
  notLightning: problem('BAD_ADDRESS', () => t`That is not a Lightning invoice, address or offer.`),
  noSuchSwap: problem('EXPIRED', () => t`That swap is no longer open. Please start again.`),
  notKept: problem('BAD_INPUT', () => t`Save the swap file first, or unlock the wallet.`),
  nothingToClaim: problem('BAD_MESSAGE', () => t`That swap has no coins to claim late.`),
  notStarted: problem('BAD_MESSAGE', () => t`That swap has not been started.`),
};
