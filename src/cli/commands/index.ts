import type { CommandSpec } from '../command';
import { app } from './app';
import { balance } from './balance';
import { create } from './create';
import { inspect } from './inspect';
import { redeem, speedUp } from './redeem';
import { rescueCommands } from './rescue';
import { walletCommands } from './wallet';

export const COMMANDS: readonly CommandSpec[] = [
  create,
  inspect,
  balance,
  redeem,
  speedUp,
  ...rescueCommands,
  ...walletCommands,
  app,
];

export const COMMAND_GROUPS: Readonly<Record<string, string>> = {
  wallet: 'keep many vaults in one encrypted file, behind recovery words',
};
