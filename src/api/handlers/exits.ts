import * as v from 'valibot';
import type { ExitMethods } from '../messages/exits';
import { field, noParams, type Handlers } from './handler';

const exits = (): Promise<typeof import('../exits')> => import('../exits');
const exitRef = v.strictObject({ exitId: field.id });

export const exitHandlers: Handlers<ExitMethods> = {
  'exit.check': {
    params: exitRef,
    run: async ({ exitId }, { session, task }) => (await exits()).checkExit(session, exitId, task),
  },
  'exit.start': {
    params: exitRef,
    run: async ({ exitId }, { session, task }) => (await exits()).startExit(session, exitId, task),
  },
  'exit.stop': {
    params: exitRef,
    run: async ({ exitId }, { session, task }) => (await exits()).confirmAndStop(session, exitId, task),
  },
  'exit.list': {
    params: noParams,
    run: (_, { session }) =>
      (session.savings.wallet?.content.exits ?? [])
        .filter(({ stage }) => stage !== 'done')
        .map(({ id, network, amountSats, stage, stoppedAt }) => ({
          exitId: id,
          network,
          amountSats,
          stage,
          isStopped: stoppedAt !== undefined,
        })),
  },
};
