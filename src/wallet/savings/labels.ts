/** Labels in and out, in the form that other wallets use (BIP 329). */
import * as v from 'valibot';
import { decodeText, MAX_TEXT_LENGTH } from '../../certificate/read/decode';
import type { Content } from './file/content';
import type { Wallet } from './file/wallet';
import { problems } from './problems';
import { cleanLabel, editRecord, looseSpelling, MAX_LABEL_LENGTH } from './records';

export interface LabelImport {
  readonly applied: number;
  /** Records about things that this wallet does not have, and lines that are no record. */
  readonly skipped: number;
}

const Label = v.object({ type: v.string(), ref: v.pipe(v.string(), v.trim()), label: v.nullish(v.string()) });
const LabelLine = v.pipe(v.string(), v.parseJson(), Label);

/** It holds addresses and names, and no key. */
export function exportLabels({ content }: Wallet): string {
  const records = [
    ...content.vaults.map(({ addresses, label }) => ({ type: 'addr', ref: addresses[0].address, label })),
    ...content.transactionLabels.map(({ txid, label }) => ({ type: 'tx', ref: txid, label })),
  ];
  return records.flatMap((record) => (record.label ? `${JSON.stringify(record)}\n` : [])).join('');
}

/** A label in the file replaces the wallet's own. A longer one than the wallet holds is cut, as the BIP allows. */
export async function importLabels(wallet: Wallet, file: string | Uint8Array): Promise<LabelImport> {
  if (file.length > MAX_TEXT_LENGTH) throw problems.labelsTooLarge({ megabytes: MAX_TEXT_LENGTH / 1e6 });
  const lines = decodeText(file)
    .split(/[\r\n]+/)
    .map((line) => line.trim())
    .filter(Boolean);
  const records = lines.flatMap((line) => {
    const parsed = v.safeParse(LabelLine, line);
    return parsed.success ? [parsed.output] : [];
  });
  if (records.length === 0) throw problems.notLabels();
  const labels = new Map(
    records.flatMap(({ type, ref, label }) => {
      const text = cleanLabel([...(label ?? '').trim()].slice(0, MAX_LABEL_LENGTH).join(''));
      return text ? [[`${type} ${looseSpelling(ref)}`, text] as const] : [];
    }),
  );
  const applied = await wallet.update((content) => applyLabels(content, labels));
  return { applied, skipped: Math.max(0, lines.length - applied) };
}

function applyLabels(content: Content, labels: ReadonlyMap<string, string>): number {
  let applied = 0;
  for (const record of content.vaults) {
    const label = record.addresses
      .map(({ address }) => labels.get(`addr ${looseSpelling(address)}`))
      .find(Boolean);
    if (label) applied++;
    if (label && label !== record.label) editRecord(record, { label });
  }
  const transactions = [...content.vaults.flatMap(({ figures }) => figures?.history ?? []), ...content.graph];
  const byTxid = new Map(content.transactionLabels.map((entry) => [entry.txid, entry]));
  for (const txid of new Set(transactions.map((each) => each.txid))) {
    const label = labels.get(`tx ${txid}`);
    if (!label) continue;
    byTxid.set(txid, { txid, label });
    applied++;
  }
  content.transactionLabels = [...byTxid.values()];
  return applied;
}

/** An empty label takes it away. */
export async function labelTransaction(wallet: Wallet, txid: string, text: string): Promise<void> {
  const label = cleanLabel(text);
  await wallet.update((content) => {
    const others = content.transactionLabels.filter((entry) => entry.txid !== txid);
    content.transactionLabels = label ? [...others, { txid, label }] : others;
  });
}
