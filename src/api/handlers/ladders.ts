/** Paying into a ladder. `savings.addLadder` makes one. */
import * as v from 'valibot';
import { LIST_FORMATS, LIST_UNIT_NAMES } from '../../common/pay-to-many';
import { prepareFill } from '../../wallet/savings/ladder-fill';
import { addFundingAddress } from '../../wallet/savings/ladder-funding';
import { findLadder } from '../../wallet/savings/ladder-groups';
import { payToManyList } from '../../wallet/savings/ladder-list';
import type { LadderMethods } from '../messages/ladders';
import { field, type Handlers } from './handler';
import { prepared } from './payments';

export const ladderHandlers: Handlers<LadderMethods> = {
  'ladder.addFunding': {
    params: v.strictObject({ ladderId: field.id }),
    async run(request, { session: { savings }, task }) {
      const { ladderId, warnings } = await savings.change(task, (wallet) =>
        addFundingAddress(wallet, request.ladderId),
      );
      void savings.sync();
      return { ladderId, warnings };
    },
  },
  'ladder.prepareFill': {
    params: v.strictObject({ ladderId: field.id, feeRate: v.number(), allowHighFee: field.flag }),
    run: ({ ladderId, ...fee }, call) =>
      prepared(call, (wallet, task) => {
        const ladder = findLadder(wallet.content, ladderId);
        return prepareFill(wallet, ladder, fee, call.session.explorer(ladder.network), task);
      }),
  },
  'ladder.saveList': {
    params: v.strictObject({
      ladderId: field.id,
      format: v.picklist(LIST_FORMATS),
      totalSats: v.bigint(),
      unit: v.optional(v.picklist(LIST_UNIT_NAMES)),
    }),
    run: ({ ladderId, ...request }, { session: { savings, host }, task }) =>
      savings.change(task, async (wallet, task) => {
        const ladder = findLadder(wallet.content, ladderId);
        const { text, unit, warnings } = await payToManyList(wallet, ladder, request, task);
        const name = `nestegg-ladder-${request.format}-${unit}.csv`;
        return {
          done: await host.saveFile({ name, mediaType: 'text/csv', data: text, isSecret: false }),
          warnings,
        };
      }),
  },
};
