/** Lightning swaps. Their code loads with the first of these messages that needs it. */
import * as v from 'valibot';
import { locale } from '../../common/locale';
import type { SwapMethods } from '../messages/swaps';
import type { Session } from '../session';
import { viewOfSettings } from '../settings-view';
import type { SwapDesk } from '../swaps/desk';
import { field, noParams, text, vaultRef, type Handlers } from './handler';
import { savedIds } from './savings-fields';

type Actions = typeof import('../swaps/actions');

const swapRef = v.strictObject({ swapId: text(200) });
const sats = v.pipe(v.bigint(), v.minValue(0n));

async function load(session: Session): Promise<Actions & { desk: SwapDesk }> {
  const [actions, desk] = await Promise.all([import('../swaps/actions'), session.swaps.desk()]);
  return { ...actions, desk };
}

export const swapHandlers: Handlers<SwapMethods> = {
  'swap.chooseProvider': {
    params: v.strictObject({ network: field.network, url: v.nullable(text(500)) }),
    async run({ network, url }, { session }) {
      await (await load(session)).chooseProvider(session, network, url);
      return viewOfSettings(session.host.kind, session.settings, locale());
    },
  },

  'swap.prices': {
    params: v.strictObject({ network: field.network }),
    run: async ({ network }, { session, task }) => (await load(session)).askPrices(session, network, task),
  },

  'swap.readPayee': {
    params: v.strictObject({ network: field.network, destination: field.address }),
    run: async ({ network, destination }, { session }) =>
      (await load(session)).readPayee(destination, network, session.host.now()),
  },

  'swap.prepareIn': {
    params: v.strictObject({
      network: field.network,
      address: field.address,
      amountSats: sats,
      allowHighFee: field.flag,
    }),
    async run(request, { session, task }) {
      const { prepareIn, desk } = await load(session);
      return prepareIn(desk, request, task);
    },
  },

  'swap.prepareOut': {
    params: v.strictObject({
      from: v.union([vaultRef, v.strictObject({ savedIds })]),
      destination: field.address,
      amountSats: v.optional(sats),
      restTo: field.address,
      feeRate: v.number(),
      allowHighFee: field.flag,
    }),
    async run(request, { session, task }) {
      const { prepareOut, desk } = await load(session);
      return prepareOut(desk, request, task);
    },
  },

  'swap.saveFile': {
    params: swapRef,
    async run({ swapId }, { session }) {
      const { saveFile, desk } = await load(session);
      return { saved: await saveFile(desk, swapId) };
    },
  },

  'swap.confirmFile': {
    params: swapRef,
    async run({ swapId }, { session }) {
      const { confirmFile, desk } = await load(session);
      confirmFile(desk, swapId);
      return null;
    },
  },

  'swap.start': {
    params: v.strictObject({ ...swapRef.entries, claimLate: field.flag }),
    async run({ swapId, claimLate: isLate }, { session, task }) {
      const { claimLate, start, desk } = await load(session);
      await (isLate ? claimLate(desk, swapId) : start(desk, swapId, task));
      return null;
    },
  },

  'swap.check': {
    params: swapRef,
    async run({ swapId }, { session }) {
      const desk = await session.swaps.desk();
      await desk.step(desk.findStarted(swapId));
      return null;
    },
  },

  'swap.watch': {
    params: noParams,
    run: (_, { session, task, update }) => session.swaps.watch(update, task.signal).then(() => null),
  },
};
