import type { CommandSpec } from '../command';

export const rescueCommands: readonly CommandSpec[] = [];
