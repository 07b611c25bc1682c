import type { Methods } from '../messages';
import { airHandlers } from './air';
import { deviceHandlers } from './device';
import { giftHandlers } from './gifts';
import { exitHandlers } from './exits';
import type { Handlers } from './handler';
import { importHandlers } from './import';
import { ladderHandlers } from './ladders';
import { offlineHandlers } from './offline';
import { paperHandlers } from './paper';
import { paymentHandlers } from './payments';
import { planHandlers } from './plans';
import { practiceHandlers } from './practice';
import { progressHandlers } from './progress';
import { proofHandlers } from './proof';
import { psbtHandlers } from './psbt';
import { redeemHandlers } from './redeem';
import { rescueHandlers } from './rescue';
import { restoreHandlers } from './restore';
import { savingsHandlers } from './savings';
import { walletHandlers } from './savings-wallet';
import { settingsHandlers } from './settings';
import { swapHandlers } from './swaps';
import { vaultHandlers } from './vaults';

export const handlers: Handlers<Methods> = {
  ...vaultHandlers,
  ...practiceHandlers,
  ...redeemHandlers,
  ...progressHandlers,
  ...offlineHandlers,
  ...walletHandlers,
  ...savingsHandlers,
  ...ladderHandlers,
  ...restoreHandlers,
  ...paymentHandlers,
  ...swapHandlers,
  ...settingsHandlers,
  ...paperHandlers,
  ...giftHandlers,
  ...planHandlers,
  ...deviceHandlers,
  ...psbtHandlers,
  ...airHandlers,
  ...proofHandlers,
  ...importHandlers,
  ...exitHandlers,
  ...rescueHandlers,
};
