import type { RescueMethods } from '../messages/rescue';
import type { Handlers } from './handler';

export const rescueHandlers: Handlers<RescueMethods> = {};
