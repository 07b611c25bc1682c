/** The addresses that a restore asks about, the likeliest first. Stored restores count on this order. */
import { hex } from '@scure/base';
import type { Branch, Candidate } from '../../bitcoin/keys/derivation';
import type { Address } from '../../bitcoin/addresses';
import { t } from '../../common/locale';
import { pacer } from '../../common/task';
import { insist } from '../../bitcoin/verify/interpreter';
import { runPool } from '../jobs/run';
import type { Wallet } from './file/wallet';
import { keychainOf } from './records';

/** Some dates of one kind of vault. */
export interface Dates {
  readonly branch: Branch;
  readonly locktimes: readonly number[];
}

/** Some of the slots that ladders' funding addresses can have. */
export interface Fundings {
  readonly branch: Omit<Branch, 'kind'>;
  readonly slots: readonly number[];
}

type VaultLead = Candidate & { readonly branch: Branch };
type FundingLead = Address & { readonly branch: Fundings['branch']; readonly slot: number };
export type Lead = VaultLead | FundingLead;

export const countOfAddresses = (branches: readonly Dates[]): number =>
  branches.reduce((sum, { locktimes }) => sum + locktimes.length, 0);

/** Funding addresses come last, so that a restore that was stored without them keeps its places. */
export function deriveAddresses(
  wallet: Wallet,
  { branches, fundings: { branch, slots } }: { branches: readonly Dates[]; fundings: Fundings },
  signal: AbortSignal,
): (places: readonly number[]) => Promise<Lead[]> {
  const vaultsAt = deriveVaultAddresses(wallet, branches, signal);
  const vaultCount = countOfAddresses(branches);
  const keychain = keychainOf(wallet);
  return async (places) => {
    const leads: Lead[] = await vaultsAt(places.filter((place) => place < vaultCount));
    const pace = pacer({ signal }, t`Working out addresses`, places.length);
    for (const slot of places.flatMap((place) => slots[place - vaultCount] ?? [])) {
      leads.push({ ...keychain.fundingAddress(branch, slot), branch, slot });
      await pace(leads.length);
    }
    return leads;
  };
}

const TURN = 500;

/** The kinds take turns, so that the month starts of each come before the far days of any. */
function inTurns(branches: readonly Dates[]): Dates[] {
  const longest = Math.max(0, ...branches.map(({ locktimes }) => locktimes.length));
  return Array.from({ length: Math.ceil(longest / TURN) }, (_, turn) =>
    branches.map(({ branch, locktimes }) => ({
      branch,
      locktimes: locktimes.slice(turn * TURN, (turn + 1) * TURN),
    })),
  )
    .flat()
    .filter(({ locktimes }) => locktimes.length > 0);
}

/** Workers start on all the addresses at once. The result gives those at some places, as soon as they are derived. */
function deriveVaultAddresses(
  wallet: Wallet,
  branches: readonly Dates[],
  signal: AbortSignal,
): (places: readonly number[]) => Promise<Lead[]> {
  const seed = hex.decode(wallet.content.seed);
  const jobs = inTurns(branches).map((dates) => ({ seed, ...dates }));
  const early = new Map<unknown, Lead[]>();
  const leads: Lead[] = [];
  const waiting: (() => void)[] = [];

  async function deriveAll(): Promise<void> {
    let next = 0;
    for await (const { input, output } of runPool(wallet.ports.workers, 'wallet.addresses', jobs, {
      signal,
    })) {
      early.set(
        input,
        output.map((candidate) => ({ ...candidate, branch: input.branch })),
      );
      for (let ready; (ready = early.get(jobs[next])); early.delete(jobs[next++])) leads.push(...ready);
      waiting.splice(0).forEach((wake) => wake());
    }
  }
  const finished = deriveAll();
  // Whoever waits for an address is told of a failure.
  finished.catch(() => undefined);

  return async (places) => {
    const last = places.at(-1) ?? -1;
    for (let isFinished = false; leads.length <= last && !isFinished;) {
      const more = new Promise<boolean>((resolve) => waiting.push(() => resolve(false)));
      isFinished = await Promise.race([more, finished.then(() => true)]);
    }
    insist(leads.length > last, 'a restore has a date without an address');
    return places.flatMap((place) => leads[place] ?? []);
  };
}
