/** Ladders, arranged for showing. */
import { sumSats } from '../../common/amounts';
import type { Content } from './file/content';
import { ladderGroups } from './ladder-groups';
import type { LadderCard, VaultCard } from './views';

/** `cards` are those of all the wallet's records. The soonest to unlock comes first. */
export function ladderCards(content: Readonly<Content>, cards: readonly VaultCard[]): LadderCard[] {
  const groups = ladderGroups(content);
  const byId = new Map(groups.length > 0 ? cards.map((card) => [card.id, card]) : []);
  return groups
    .map(({ id, network, label, rungs: records, funding }): LadderCard => {
      const rungs = records.flatMap((record) => byId.get(record.id) ?? []);
      return {
        id,
        network,
        label,
        savedIds: rungs.map((card) => card.id),
        funding: funding && byId.get(funding.id),
        confirmedSats: sumSats(rungs.map((card) => card.confirmedSats)),
        pendingSats: sumSats(rungs.map((card) => card.pendingSats)),
        readySats: sumSats(rungs.map((card) => card.readySats)),
        uncheckedVaults: rungs.filter(({ checkedAt }) => checkedAt === undefined).length,
        firstUnlock: records[0]?.locktime ?? 0,
        nextUnlock: rungs.find(({ unlocked }) => !unlocked)?.locktime,
      };
    })
    .sort((a, b) => (a.nextUnlock ?? 0) - (b.nextUnlock ?? 0));
}
