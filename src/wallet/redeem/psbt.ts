/** Redeeming through PSBTs: one computer builds, others review and sign, and any of them that is online sends. */
import { totalSats } from '../../bitcoin/spend/drafts';
import { nearAddressesOf } from '../../bitcoin/policy/policy';
import { buildPsbt } from '../../bitcoin/psbt/build';
import type { CheckedPsbt } from '../../bitcoin/psbt/checked-psbt';
import { writePsbt } from '../../bitcoin/psbt/format';
import { partyNamer } from '../../bitcoin/vault/ways';
import { formatAmountToSign, formatFeeRate } from '../../common/amounts';
import { t } from '../../common/locale';
import { NETWORKS } from '../../common/networks';
import type { Task } from '../../common/task';
import type { Explorer } from '../../explorer/explorer';
import { mapLimited } from '../../explorer/pool/waiting';
import { refuseHighFeeRate, refuseHighFeeShare } from './fee-guards';
import { problems, warnings } from '../problems';
import type { PsbtSummary } from './psbt-summary';
import type { RedeemingTransaction, Redemption } from './redemption';

export type { PsbtSummary };

export type FundingSource = Pick<Explorer, 'fundingTransaction'>;

/** One unsigned PSBT for each transaction of a redemption that was prepared `withCosigners`. */
export async function exportPsbts(
  { drafts }: Redemption,
  source: FundingSource,
  task: Task = {},
): Promise<Uint8Array[]> {
  const inputs = drafts.flatMap((draft) => draft.inputs);
  const funding = new Map<string, Uint8Array>();
  await mapLimited([...new Set(inputs.map(({ txid }) => txid))], 8, async (txid) => {
    const raw = await source.fundingTransaction(txid, task);
    if (raw) funding.set(txid, raw);
  });
  if (inputs.some(({ txid, from }) => !funding.has(txid) && !from.taproot)) throw problems.noFunding();
  return drafts.map((draft) => writePsbt(buildPsbt(draft, funding)));
}

export function summarisePsbt(psbt: CheckedPsbt): PsbtSummary {
  const {
    vault,
    inputs,
    outputs,
    feeSats,
    missing,
    canSign,
    extraWaits: { locktime, delay },
  } = psbt;
  const own = new Set(
    [...nearAddressesOf(vault), ...inputs.map(({ from }) => from)].map(({ address }) => address),
  );
  return {
    network: vault.network,
    payments: outputs.map(({ address, valueSats }) => ({
      address,
      valueSats,
      isThisVault: own.has(address),
    })),
    feeSats,
    feeRate: Math.floor((100 * Number(feeSats)) / psbt.maxVsize) / 100,
    coinCount: inputs.length,
    signedBy: psbt.signedBy.map(partyNamer(vault)),
    missing,
    canSign,
    warnings: [
      ...(locktime ? [warnings.psbtLock({ locktime })] : []),
      ...(delay ? [warnings.psbtDelay({ delay })] : []),
    ],
  };
}

/** The review in plain text, for a native dialog or a terminal. Every satoshi is on it. */
export function describePsbt({ network, payments, feeSats, feeRate }: PsbtSummary): string {
  return [
    t`Network: ${NETWORKS[network].label}`,
    ...payments.flatMap(({ address, valueSats, isThisVault }) => [
      t`Amount: ${formatAmountToSign(valueSats, network)}`,
      isThisVault ? t`To: ${address} (back into this vault)` : t`To: ${address}`,
    ]),
    t`Fee: ${formatAmountToSign(feeSats, network)} (${formatFeeRate(feeRate)} sat/vB)`,
  ].join('\n');
}

/** The same fee limits as for a redemption. What returns to the vault cannot make a large fee look small. */
export function checkPsbtFee({ payments, feeSats, feeRate }: PsbtSummary): void {
  const leaving = payments.filter(({ isThisVault }) => !isThisVault);
  refuseHighFeeRate(feeRate, {});
  refuseHighFeeShare({ feeSats, amountSats: totalSats(leaving.length > 0 ? leaving : payments) }, {});
}

/** Throws `NEEDS_SIGNATURES` unless complete. After that it never throws, so the signed text is not lost. */
export async function sendPsbt(
  psbt: CheckedPsbt,
  explorer: Explorer,
  task: Task = {},
): Promise<RedeemingTransaction> {
  const signed = await psbt.finish(task);
  const from = psbt.inputs[0]?.from ?? psbt.vault.addresses[0];
  const result = await explorer.broadcast({ txid: signed.txid, hex: signed.hex, from });
  return { ...signed, amountSats: totalSats(psbt.outputs), ...result };
}
