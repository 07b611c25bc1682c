import * as v from 'valibot';
import { CheckedPsbt } from '../../bitcoin/psbt/checked-psbt';
import type { NetworkId } from '../../common/networks';
import { checkProgress, type SentSpend } from '../../wallet/redeem/progress';
import type { ProgressMethods, SentRef } from '../messages/progress';
import { field, type Call, type Handlers } from './handler';

async function sentBy(
  ref: SentRef,
  { session, task }: Call,
): Promise<{ network: NetworkId; spends: readonly SentSpend[] }> {
  if ('redemptionId' in ref) {
    const { summary, sent } = session.redemptions.get(ref.redemptionId);
    return { network: summary.network, spends: sent };
  }
  const { vaultId, bytes, outcome } = session.psbts.get(ref.psbtId);
  const { vault, inputs } = await CheckedPsbt.open(bytes, session.vaults.get(vaultId).vault, task);
  return { network: vault.network, spends: outcome?.sent ? [{ txid: outcome.txid, inputs }] : [] };
}

export const progressHandlers: Handlers<ProgressMethods> = {
  'payment.progress': {
    params: v.union([v.strictObject({ redemptionId: field.id }), v.strictObject({ psbtId: field.id })]),
    async run(ref, call) {
      const { session, task } = call;
      const { network, spends } = await sentBy(ref, call);
      const progress = await checkProgress(spends, session.explorer(network), task);
      // Otherwise the wallet would go on calling it unconfirmed until its next sync.
      if (progress === 'confirmed') void session.savings.sync();
      return progress;
    },
  },
};
