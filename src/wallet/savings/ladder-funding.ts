/** Gives a ladder its funding address. */
import { sha256 } from '@noble/hashes/sha2.js';
import { utf8ToBytes } from '@noble/hashes/utils.js';
import { hex } from '@scure/base';
import { coinOf, type Keychain } from '../../bitcoin/keys/derivation';
import { fundingSlotsOfLadder, spareFundingSlots } from '../../bitcoin/keys/funding';
import { insist } from '../../bitcoin/verify/interpreter';
import type { Warning } from '../../common/errors';
import { giveWay } from '../../common/task';
import { issueCertificate } from '../create/create';
import type { Content, VaultRecord } from './file/content';
import type { Wallet } from './file/wallet';
import { findLadder, type LadderGroup } from './ladder-groups';
import { problems, warnings } from './ladder-problems';
import { keychainOf, newRecord } from './records';

export interface FundedLadder {
  readonly ladderId: string;
  readonly fundingAddress: string;
  readonly warnings: readonly Warning[];
}

/** Each address that the ladder may get, the preferred first. Which is free shows only under the writer's lock. */
export async function draftFundings(
  wallet: Wallet,
  rungs: readonly VaultRecord[],
  keychain: Keychain,
): Promise<VaultRecord[]> {
  const network = rungs[0]?.network;
  insist(network, 'a ladder has no vaults');
  const drafts: VaultRecord[] = [];
  const own = fundingSlotsOfLadder(rungs.map(({ locktime }) => locktime));
  for (const slot of [...own, ...spareFundingSlots(own)]) {
    await giveWay({});
    const { vault, path } = keychain.funding({ network, coin: coinOf(network) }, slot);
    const issued = await issueCertificate({ vault });
    insist(issued.warnings.length === 0, 'a funding address had no trial spend');
    const record = newRecord(issued, { path, addedAt: wallet.now() });
    drafts.push(record);
    // One to spare, in case another window takes the first meanwhile.
    if (drafts.filter((each) => isFree(wallet.content, each)).length === 2) break;
  }
  return drafts;
}

/** Test networks share their keys, so a slot that one of them uses is taken on all. */
function isFree({ ladders, vaults }: Readonly<Content>, { id, path }: VaultRecord): boolean {
  const isOnOtherTestNetwork = (other: VaultRecord): boolean =>
    other.id !== id && other.path === path && path?.startsWith("m/65'/1'/") === true;
  return !ladders.some(({ fundingId }) => fundingId === id) && !vaults.some(isOnOtherTestNetwork);
}

/** The rungs are in `content` already. A ladder that is there too stays as it is. */
export function storeLadder(
  content: Content,
  { label, rungs }: Pick<LadderGroup, 'label' | 'rungs'>,
  fundings: readonly VaultRecord[],
): string {
  const rungIds = rungs.map(({ id }) => id);
  const id = hex.encode(sha256(utf8ToBytes(rungIds.join()))).slice(0, 24);
  if (content.ladders.some((each) => each.id === id)) return id;
  const funding = fundings.find((each) => isFree(content, each));
  if (!funding) throw problems.noSlotLeft();
  const known = content.vaults.find((each) => each.id === funding.id);
  if (known) Object.assign(known, { certificate: funding.certificate, key: funding.key, path: funding.path });
  else content.vaults.push(funding);
  content.ladders.push({ id, label, rungIds, fundingId: funding.id, tookOverFunding: known && true });
  return id;
}

export function fundedLadder({ content }: Wallet, ladderId: string): FundedLadder {
  const ladder = findLadder(content, ladderId);
  if (!ladder.funding) throw problems.noFundingAddress();
  return {
    ladderId,
    fundingAddress: ladder.funding.addresses[0].address,
    warnings: usedBeforeWarnings(content, ladder),
  };
}

/** For a ladder that is known only by its vaults' names. It gets a new id. */
export async function addFundingAddress(wallet: Wallet, ladderId: string): Promise<FundedLadder> {
  const ladder = findLadder(wallet.content, ladderId);
  if (ladder.funding) return fundedLadder(wallet, ladder.id);
  const fundings = await draftFundings(wallet, ladder.rungs, keychainOf(wallet));
  return fundedLadder(wallet, await wallet.update((content) => storeLadder(content, ladder, fundings)));
}

/** Another computer with the same words may have given the address to another ladder. These are the signs of that. */
export function usedBeforeWarnings(content: Readonly<Content>, ladder: LadderGroup): Warning[] {
  const { funding, rungs, tookOverFunding } = ladder;
  // Every fill pays the last vault. The earlier ones may be those of a shorter ladder too.
  const fills = new Set(rungs.at(-1)?.figures?.history.map(({ txid }) => txid));
  const spends = funding?.figures?.history.filter(({ spentSats }) => spentSats > 0n) ?? [];
  const wasSharedHere = spends.some(({ txid }) => fills.has(txid));
  const wasSpentElsewhere = spends.some(
    ({ txid }) => !fills.has(txid) && !content.graph.some((each) => each.txid === txid),
  );
  const hasTwoLadders = content.ladders.filter(({ fundingId }) => fundingId === funding?.id).length > 1;
  return hasTwoLadders || wasSpentElsewhere || (tookOverFunding && !wasSharedHere)
    ? [warnings.usedBefore()]
    : [];
}
