/**
 * A ladder as a list for another wallet's "pay to many". Neither format names its unit: each wallet reads the amounts
 * in the unit that it is set to show.
 */
import { shareEvenly } from '../../bitcoin/spend/shares';
import { MAX_SATS } from '../../common/amounts';
import type { Warning } from '../../common/errors';
import { NETWORKS } from '../../common/networks';
import {
  LIST_UNITS,
  listUnitsOf,
  usualListUnit,
  type ListFormat,
  type ListUnit,
} from '../../common/pay-to-many';
import type { Task } from '../../common/task';
import { textCell } from './csv';
import type { Wallet } from './file/wallet';
import { leastToShare, ownRungs, payeesAmong } from './ladder-fill';
import type { LadderGroup } from './ladder-groups';
import { problems, warnings } from './ladder-problems';

export interface ListRequest {
  readonly format: ListFormat;
  /** Shared evenly among the vaults that are still locked. */
  readonly totalSats: bigint;
  readonly unit?: ListUnit;
}

export interface PayToManyList {
  readonly text: string;
  readonly unit: ListUnit;
  readonly shares: readonly { readonly address: string; readonly valueSats: bigint }[];
  readonly warnings: readonly Warning[];
}

function inUnit(sats: bigint, decimals: number): string {
  const digits = sats.toString().padStart(decimals + 1, '0');
  return decimals > 0 ? `${digits.slice(0, -decimals)}.${digits.slice(-decimals)}` : digits;
}

/** It needs no network, so the clock says which vaults have unlocked. */
export async function payToManyList(
  wallet: Wallet,
  ladder: LadderGroup,
  { format, totalSats, unit = usualListUnit(format) }: ListRequest,
  task: Task = {},
): Promise<PayToManyList> {
  const { chain } = NETWORKS[ladder.network];
  if (format === 'sparrow' && chain !== 'BTC') throw problems.sparrowIsBitcoin();
  if (!listUnitsOf(format).includes(unit)) throw problems.sparrowUnit();
  if (totalSats > MAX_SATS) throw problems.listTooLarge();
  const rungs = await ownRungs(wallet, ladder, task);
  const { payees, notes } = payeesAmong(rungs, ({ lockedUntil }) => lockedUntil * 1000 <= wallet.now());
  const minimumSats = leastToShare(payees);
  if (totalSats < minimumSats) throw problems.listTooSmall({ minimumSats, count: payees.length });

  const { decimals, nameOn } = LIST_UNITS[unit];
  const labels = new Map(ladder.rungs.map(({ addresses, label }) => [addresses[0].address, label]));
  const shares = shareEvenly(totalSats, payees);
  const lines = shares.map(({ address, valueSats, lockedUntil }) => {
    const amount = inUnit(valueSats, decimals);
    // Electrum takes exactly two values a line, and no heading.
    if (format === 'electrum') return `${address}, ${amount}`;
    const label = labels.get(address) || `Vault ${new Date(lockedUntil * 1000).toISOString().slice(0, 10)}`;
    return `${address},${amount},${textCell(label)}`;
  });
  const heading = format === 'sparrow' ? [`Address,Amount (${nameOn(chain)}),Label`] : [];
  return {
    text: `${[...heading, ...lines].join('\n')}\n`,
    unit,
    shares: shares.map(({ address, valueSats }) => ({ address, valueSats })),
    warnings: [...notes, warnings.checkUnit({ unit: nameOn(chain), totalSats })],
  };
}
