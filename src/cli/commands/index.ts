import type { CommandSpec } from '../command';
import { app } from './app';
import { arkCommands } from './ark';
import { balance } from './balance';
import { create } from './create';
import { deviceCommands } from './device';
import { inspect } from './inspect';
import { keepCommands } from './keep';
import { ladderCommands } from './ladder';
import { messageCommands } from './message';
import { password } from './password';
import { plan } from './plan';
import { psbtCommands } from './psbt';
import { receipt } from './receipt';
import { redeem, speedUp } from './redeem';
import { renew } from './renew';
import { rescueCommands } from './rescue';
import { serve } from './serve';
import { sourceCommands } from './sources';
import { swapCommands } from './swap';
import { walletCommands } from './wallet';

export const COMMANDS: readonly CommandSpec[] = [
  create,
  inspect,
  balance,
  redeem,
  speedUp,
  receipt,
  ...rescueCommands,
  ...walletCommands,
  ...ladderCommands,
  ...keepCommands,
  ...swapCommands,
  plan,
  renew,
  ...deviceCommands,
  ...psbtCommands,
  ...messageCommands,
  ...arkCommands,
  ...sourceCommands,
  password,
  app,
  serve,
];

export const COMMAND_GROUPS: Readonly<Record<string, string>> = {
  wallet: 'keep many vaults in one encrypted file, behind recovery words',
  swap: 'pay in from Lightning, and see any Lightning swap through',
  psbt: 'redeem with several signers, or with a key that stays offline',
  message: 'prove that you hold a vault',
  ark: 'take coins out of Ark with no Ark server',
  sources: 'check the servers that Nestegg asks',
};
