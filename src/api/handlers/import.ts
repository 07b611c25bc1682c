import type { ImportMethods } from '../messages/import';
import type { Handlers } from './handler';

export const importHandlers: Handlers<ImportMethods> = {};
