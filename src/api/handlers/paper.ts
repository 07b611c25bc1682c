import type { PaperMethods } from '../messages/paper';
import type { Handlers } from './handler';

export const paperHandlers: Handlers<PaperMethods> = {};
