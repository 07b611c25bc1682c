/** Everything that the page can ask of a host, as types alone. */
import type { AirMethods } from './air';
import type { DeviceMethods } from './device';
import type { GiftMethods } from './gifts';
import type { ExitMethods } from './exits';
import type { ImportMethods } from './import';
import type { LadderMethods } from './ladders';
import type { OfflineMethods } from './offline';
import type { PaperMethods } from './paper';
import type { PlanMethods } from './plans';
import type { ProgressMethods } from './progress';
import type { ProofMethods } from './proof';
import type { PsbtMethods } from './psbt';
import type { RedeemMethods } from './redeem';
import type { RescueMethods } from './rescue';
import type { RestoreMethods } from './restore';
import type { PaymentMethods, SavingsMethods, WalletMethods } from './savings';
import type { SettingsMethods } from './settings';
import type { SwapMethods } from './swaps';
import type { PracticeMethods, VaultMethods } from './vaults';

export type Methods = VaultMethods &
  PracticeMethods &
  RedeemMethods &
  ProgressMethods &
  OfflineMethods &
  WalletMethods &
  SavingsMethods &
  LadderMethods &
  RestoreMethods &
  PaymentMethods &
  SwapMethods &
  SettingsMethods &
  PaperMethods &
  GiftMethods &
  PlanMethods &
  DeviceMethods &
  PsbtMethods &
  AirMethods &
  ProofMethods &
  ImportMethods &
  ExitMethods &
  RescueMethods;

export type MethodName = keyof Methods;
export type ParamsOf<M extends MethodName> = Methods[M]['params'];
export type ResultOf<M extends MethodName> = Methods[M]['result'];
export type UpdateOf<M extends MethodName> = Methods[M]['update'];
