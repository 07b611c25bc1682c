/** Everything that the page can ask of a host, as types alone. */
import type { ImportMethods } from './import';
import type { PaperMethods } from './paper';
import type { RedeemMethods } from './redeem';
import type { RescueMethods } from './rescue';
import type { SavingsMethods, WalletMethods } from './savings';
import type { SettingsMethods } from './settings';
import type { PracticeMethods, VaultMethods } from './vaults';

export type Methods = VaultMethods &
  PracticeMethods &
  RedeemMethods &
  WalletMethods &
  SavingsMethods &
  SettingsMethods &
  PaperMethods &
  ImportMethods &
  RescueMethods;

export type MethodName = keyof Methods;
export type ParamsOf<M extends MethodName> = Methods[M]['params'];
export type ResultOf<M extends MethodName> = Methods[M]['result'];
export type UpdateOf<M extends MethodName> = Methods[M]['update'];
