/** Backups. One is a whole wallet file, so it also opens as a wallet. */
import type { Warning } from '../../common/errors';
import type { Task } from '../../common/task';
import { atRest, mergeBook } from '../payments/copies';
import { mergeOrders } from '../payments/orders';
import { mergeSwapFacts } from '../swaps/model';
import { mergeCollections } from './file/collections';
import type { Content, VaultRecord } from './file/content';
import { readEnvelope } from './file/envelope';
import { openEnvelope } from './file/password';
import { Wallet, type WalletPorts } from './file/wallet';
import { isFunding } from './ladder-groups';
import { warnings } from './problems';
import { clashesWithStored, mergeRecords } from './records';

export interface BackupFile {
  readonly bytes: Uint8Array;
  /** The wallet's password at the time of the backup. */
  readonly password: string;
}

export interface BackupMerge {
  readonly added: number;
  readonly warnings: readonly Warning[];
}

const isSameVault = (a: VaultRecord, b: VaultRecord): boolean =>
  a.certificate === b.certificate &&
  a.moreCertificates.length === b.moreCertificates.length &&
  a.label === b.label &&
  a.goalSats === b.goalSats;

/** `save` gives false when the user backs out. Only a backup that was saved counts as made. */
export async function exportBackup(
  wallet: Wallet,
  save: (bytes: Uint8Array) => Promise<boolean>,
): Promise<boolean> {
  await wallet.refresh();
  const backedUpAt = wallet.now();
  const vaults = wallet.content.vaults.map((record) => ({ ...record, backup: 'current' as const }));
  if (!(await save(wallet.seal({ ...wallet.content, ...atRest(wallet.content), vaults, backedUpAt }))))
    return false;
  if (wallet.needsRepair) return true;

  const saved = new Map(vaults.map((record) => [record.id, record]));
  await wallet.update((content) => {
    content.backedUpAt = backedUpAt;
    for (const record of content.vaults) {
      const copy = saved.get(record.id);
      if (copy && isSameVault(copy, record)) record.backup = 'current';
    }
  });
  return true;
}

async function readBackup({ workers }: WalletPorts, file: BackupFile, task?: Task): Promise<Content> {
  const { content } = await openEnvelope(workers, file.password, readEnvelope(file.bytes), task);
  // What was waiting then may have been given up since, so it must not be sent again.
  return { ...content, ...atRest(content) };
}

/** Adds what the backup has and the wallet lacks. Nothing in the wallet is removed or replaced. */
export async function importBackup(wallet: Wallet, file: BackupFile, task?: Task): Promise<BackupMerge> {
  const backup = await readBackup(wallet.ports, file, task);
  const hasSameWords = backup.seed === wallet.content.seed;
  const records = backup.vaults.map((record) =>
    hasSameWords ? record : { ...record, path: undefined, backup: 'nothing' as const },
  );
  const lacking = <T extends { txid: string }>(own: readonly T[], others: readonly T[]): T[] => {
    const known = new Set(own.map(({ txid }) => txid));
    return others.filter(({ txid }) => !known.has(txid));
  };
  const added = await wallet.update((content) => {
    mergeBook(content, backup);
    mergeOrders(content, backup);
    mergeCollections(content, backup);
    mergeSwapFacts(content.swaps, backup.swaps);
    content.transactionLabels = lacking(content.transactionLabels, backup.transactionLabels).concat(
      content.transactionLabels,
    );
    return mergeRecords(content, records).filter((record) => !isFunding(content, record)).length;
  });
  const leftOut = records
    .filter((record) => clashesWithStored(wallet.content, record))
    .map(({ addresses: [{ address }] }) => warnings.keyLeftOut({ address }));
  return { added, warnings: [...(hasSameWords ? [] : [warnings.otherWallet()]), ...leftOut] };
}

/** For a computer with no wallet yet. The wallet gets the backup's words and password. */
export async function walletFromBackup(ports: WalletPorts, file: BackupFile, task?: Task): Promise<Wallet> {
  return Wallet.create(ports, file.password, await readBackup(ports, file, task), task);
}
