/**
 * A hardware wallet displays all of a policy's addresses, so coins may reach any. Watching dozens at every sync would
 * use up the sources' limits: they are searched now and then, and a record takes on those that turn out to be used.
 */
import { hex } from '@scure/base';
import { policyOf } from '../../bitcoin/policy/policy';
import { withoutKeys } from '../../bitcoin/vault/vault';
import { readCertificate } from '../../certificate/read';
import type { Warning } from '../../common/errors';
import { DAY } from '../../common/locks';
import { deviceCautions } from '../device/cautions';
import { findHoldings } from '../redeem/holdings';
import type { ChainAccess } from './figures';
import type { VaultRecord } from './file/content';
import type { Wallet } from './file/wallet';
import { recordOf } from './records';

/** Spares reading the certificate of every other vault. */
export const mayHavePolicy = ({ certificate }: VaultRecord): boolean => /\b[xt]pub/.test(certificate);

/** Sharing an xpub costs privacy and no coins, so it is not refused. */
export function sharedXpubWarnings({ content }: Wallet, { id, certificate }: VaultRecord): Warning[] {
  const xpubs = certificate.match(/\b[xt]pub\w{100,}/g) ?? [];
  const others = content.vaults.filter((other) => other.id !== id);
  const isShared = others.some((other) => xpubs.some((xpub) => other.certificate.includes(xpub)));
  return isShared ? [deviceCautions.sharedXpub()] : [];
}

export function isFirstSyncOfDay({ figures }: VaultRecord, now: number): boolean {
  const dayOf = (ms: number): number => Math.floor(ms / 1000 / DAY);
  return !figures || dayOf(figures.checkedAt) !== dayOf(now);
}

export async function watchUsedAddresses(
  wallet: Wallet,
  chain: ChainAccess,
  record: VaultRecord,
): Promise<void> {
  const vault = withoutKeys(readCertificate(record.certificate).vault);
  if (!policyOf(vault)) return;
  const task = { signal: chain.task.signal, allowUnverifiedAmounts: true };
  const { coins } = await findHoldings([vault], chain.explorer, task);
  const unwatchedBy = ({ addresses }: VaultRecord): VaultRecord['addresses'][0][] =>
    [...new Set(coins.map(({ from }) => from))]
      .filter((used) => !addresses.some(({ address }) => address === used.address))
      .map(({ address, outputScript }) => ({ address, outputScript: hex.encode(outputScript) }));
  if (unwatchedBy(record).length === 0) return;
  await wallet.update((content) => {
    const stored = recordOf(content, record.id);
    stored.addresses.push(...unwatchedBy(stored));
  });
}
