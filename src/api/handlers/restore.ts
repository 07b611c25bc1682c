/** Finding a wallet's vaults again from its words. */
import * as v from 'valibot';
import { bulkLimits, forgetRestore, restoreVaults } from '../../wallet/savings';
import type { RestoreMethods } from '../messages/restore';
import { field, type Handlers } from './handler';

const year = v.optional(v.number());

export const restoreHandlers: Handlers<RestoreMethods> = {
  'savings.searchPlan': {
    params: v.strictObject({ network: field.network }),
    async run({ network }, { session }) {
      const { operators, takesBatches } = await bulkLimits(session.explorer(network));
      return { operators, takesBatches };
    },
  },
  'savings.search': {
    params: v.strictObject({
      network: field.network,
      otherChain: v.boolean(),
      fromYear: year,
      toYear: year,
      // Their number and length are left to the wallet, whose refusal names the limit.
      dates: v.optional(v.array(v.string())),
      afresh: field.flag,
    }),
    run: ({ afresh, ...request }, { session, task, update }) =>
      session.savings.change(task, async (wallet, { signal, onProgress }) => {
        if (afresh) await forgetRestore(wallet, request);
        let finished: string | undefined;
        const { warnings } = await restoreVaults(wallet, request, session.explorer(request.network), {
          signal,
          onFound: update,
          onRoundFinished: (news) => (finished = news),
          onProgress(progress) {
            // Someone who waits for a long search is not idle.
            session.savings.noteActivity();
            onProgress?.(progress);
          },
        });
        return { warnings, finished };
      }),
  },
};
