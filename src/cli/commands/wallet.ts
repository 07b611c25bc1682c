import type { CommandSpec } from '../command';

export const walletCommands: readonly CommandSpec[] = [];
