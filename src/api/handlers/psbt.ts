import { base64 } from '@scure/base';
import * as v from 'valibot';
import { CheckedPsbt } from '../../bitcoin/psbt/checked-psbt';
import { pathsByWay, waysOf } from '../../bitcoin/vault/ways';
import { hasCode } from '../../common/errors';
import type { Way } from '../../common/kinds';
import { t } from '../../common/locale';
import { givenFunding, prepareOffline } from '../../wallet/offline/prepare-offline';
import { readAllDeposits } from '../../wallet/offline/read-deposits';
import { prepareRedemption } from '../../wallet/redeem/prepare-redemption';
import {
  checkPsbtFee,
  describePsbt,
  exportPsbts,
  sendPsbt,
  summarisePsbt,
  type PsbtSummary,
} from '../../wallet/redeem/psbt';
import type { PsbtMethods, PsbtView } from '../messages/psbt';
import type { SentTransaction } from '../messages/redeem';
import { field, type Call, type Handlers } from './handler';
import { depositsField } from './offline';

const psbtRef = v.strictObject({ psbtId: field.id });

async function admit(
  vaultId: string,
  given: string | Uint8Array,
  { session, task }: Call,
): Promise<PsbtView> {
  const psbt = await CheckedPsbt.open(given, session.vaults.get(vaultId).vault, task);
  return psbtViewOf(session.psbts.add({ vaultId, bytes: psbt.toBytes() }), psbt);
}

function reopen(psbtId: string, { session, task }: Call): Promise<CheckedPsbt> {
  const { vaultId, bytes } = session.psbts.get(psbtId);
  return CheckedPsbt.open(bytes, session.vaults.get(vaultId).vault, task);
}

function keep(psbtId: string, psbt: CheckedPsbt, { session }: Call, outcome?: SentTransaction): PsbtView {
  const held = session.psbts.get(psbtId);
  const kept = { ...held, bytes: psbt.toBytes(), outcome: outcome ?? held.outcome };
  session.psbts.replace(psbtId, kept);
  return { ...psbtViewOf(psbtId, psbt), outcome: kept.outcome };
}

function psbtViewOf(psbtId: string, psbt: CheckedPsbt): PsbtView {
  const summary = summarisePsbt(psbt);
  return { psbtId, ...summary, highFee: highFeeOf(summary), ways: waysMetBy(psbt) };
}

function waysMetBy({ vault, inputs }: CheckedPsbt): Way[] {
  const met = new Set(inputs.flatMap(({ paths }) => paths));
  const grouped = [...new Set(inputs.map(({ from }) => from))].map(pathsByWay);
  return waysOf(vault).filter((_, way) => grouped.some((ways) => ways[way]?.some((path) => met.has(path))));
}

function highFeeOf(summary: PsbtSummary): string | undefined {
  try {
    checkPsbtFee(summary);
    return undefined;
  } catch (error) {
    if (!hasCode(error, 'FEE_TOO_HIGH')) throw error;
    return error.message;
  }
}

function review(summary: PsbtSummary, closing: string): string {
  const cautions = [highFeeOf(summary), ...summary.warnings.map(({ message }) => message)];
  return [describePsbt(summary), ...cautions, closing].filter(Boolean).join('\n\n');
}

/** Names the transaction and its signers, so that copies on one USB stick stay apart. */
function fileNameOf(psbt: CheckedPsbt): string {
  const { signedBy } = summarisePsbt(psbt);
  const state = signedBy.length > 0 ? `signed-by-${signedBy.join('-')}` : 'unsigned';
  return `nestegg-${psbt.unsigned.getId().slice(0, 6)}-${state.replaceAll(' ', '').toLowerCase()}.psbt`;
}

export const psbtHandlers: Handlers<PsbtMethods> = {
  'psbt.build': {
    params: v.strictObject({
      vaultId: field.id,
      destination: field.address,
      feeRate: v.number(),
      allowHighFee: field.flag,
      way: v.optional(v.pipe(v.number(), v.integer())),
      deposits: v.optional(depositsField),
    }),
    async run({ vaultId, deposits: inputs, ...terms }, call) {
      const { session, task } = call;
      const { vault } = session.vaults.get(vaultId);
      const request = {
        ...terms,
        vaults: [vault] as const,
        withCosigners: true,
        // An owner whose key is offline renews by paying the plan's own address.
        allowOwnAddress: vault.kind === 'inheritance',
        range: session.ranges.get(vaultId),
      };
      const deposits = inputs && (await readAllDeposits(inputs, task));
      const redemption = deposits
        ? await prepareOffline({ ...request, deposits }, session.host.now(), task)
        : await prepareRedemption(request, session.explorer(vault.network), task);
      const funding = deposits ? givenFunding(deposits) : session.explorer(vault.network);
      const psbts = [];
      for (const bytes of await exportPsbts(redemption, funding, task))
        psbts.push(await admit(vaultId, bytes, call));
      return { psbts, warnings: redemption.summary.warnings };
    },
  },

  'psbt.open': {
    params: v.strictObject({ vaultId: field.id, input: field.textOrFile }),
    run: ({ vaultId, input }, call) => admit(vaultId, input, call),
  },

  'psbt.combine': {
    params: v.strictObject({ psbtId: field.id, input: field.textOrFile }),
    async run({ psbtId, input }, call) {
      const psbt = await reopen(psbtId, call);
      await psbt.combine(input, call.task);
      return keep(psbtId, psbt, call);
    },
  },

  'psbt.sign': {
    params: v.strictObject({ psbtId: field.id, allowHighFee: field.flag }),
    async run({ psbtId, allowHighFee }, call) {
      const summary = summarisePsbt(await reopen(psbtId, call));
      if (!allowHighFee) checkPsbtFee(summary);
      await call.session.confirm({
        title: t`Sign this transaction?`,
        detail: review(summary, t`Once it has enough signatures, anyone who has the file can send it.`),
        confirmLabel: t`Sign`,
      });
      // The vault may have been closed while the question was open.
      const psbt = await reopen(psbtId, call);
      await psbt.sign(call.task);
      return keep(psbtId, psbt, call);
    },
  },

  'psbt.save': {
    params: psbtRef,
    async run({ psbtId }, call) {
      const psbt = await reopen(psbtId, call);
      const file = { name: fileNameOf(psbt), mediaType: 'application/octet-stream', data: psbt.toBytes() };
      return { saved: await call.session.host.saveFile({ ...file, isSecret: false }) };
    },
  },

  'psbt.copy': {
    params: psbtRef,
    async run({ psbtId }, { session }) {
      await session.host.copyText(base64.encode(session.psbts.get(psbtId).bytes));
      return null;
    },
  },

  'psbt.send': {
    params: psbtRef,
    async run({ psbtId }, call) {
      const { session, task } = call;
      const psbt = await reopen(psbtId, call);
      if (psbt.missing === 0 && !session.psbts.get(psbtId).outcome) {
        const detail = review(summarisePsbt(psbt), t`Sending cannot be undone.`);
        await session.confirm({ title: t`Send these coins?`, detail, confirmLabel: t`Send` });
      }
      return keep(psbtId, psbt, call, await sendPsbt(psbt, session.explorer(psbt.vault.network), task));
    },
  },

  'psbt.saveTransaction': {
    params: psbtRef,
    async run({ psbtId }, call) {
      const { hex, txid } = await (await reopen(psbtId, call)).finish(call.task);
      const name = `nestegg-signed-transaction-${txid.slice(0, 6)}.txt`;
      const file = { name, mediaType: 'text/plain', data: `${hex}\n`, isSecret: false };
      return { saved: await call.session.host.saveFile(file) };
    },
  },
};
